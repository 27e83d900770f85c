// `base`: the files that a study builds on.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "input/study/files.hpp"

namespace seamark::input {

/// The trees of several files, lowest first. None has a `base` of its own left.
using Layers = std::vector<Node>;

/// Base files by name, with what was found in them, so that the models of a set parse each once.
using ParsedBases = std::map<std::string, std::pair<Node, Findings>>;

/// The files that `owner` builds on, each once and after its own bases. Their paths are rewritten
/// to start from the study's folder. `study` is the name of the main file. Throws an InputError
/// for a cycle, or a file that cannot be read.
[[nodiscard]] Layers read_bases(const Node& owner, const std::string& study, Files& files,
                                Findings& findings, ParsedBases* parsed = nullptr);

/// All the layers, each laid over those before it. There must be at least one.
[[nodiscard]] Node flatten(const Layers& layers, Findings& findings);

}  // namespace seamark::input
