// The kinds of file that commands write. An output replaces only an earlier one of its own kind.
#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace seamark::jobs {

enum class OutputKind { results, shard, page, series, saved_data, study };

/// Takes the pieces of a text in order.
using TextSink = std::function<void(std::string_view)>;

/// Throws InputError if the output's name promises another format, if it would replace a file of
/// another kind, or if it is a pipe or a device and this kind needs a file.
void check_output(const std::filesystem::path& output, OutputKind kind);

}  // namespace seamark::jobs
