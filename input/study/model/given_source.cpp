#include "input/study/model/given_source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cctype>
#include "core/names.hpp"
#include "formats/yaml/scalars.hpp"

namespace seamark::input {

bool names_a_file(const Node& node) {
  const std::size_t dot = node.text.rfind('.');
  return node.is_scalar() && dot != std::string::npos && dot > 0 && dot + 2 < node.text.size() &&
         std::isalpha(static_cast<unsigned char>(node.text[dot + 1])) != 0 &&
         !parse_number(node.text);
}

GivenSource GivenSources::of(const Node& node, std::string_view key) {
  GivenSource source{&node, "/" + std::string(key)};
  if (!node.is_scalar()) return source;
  const std::string* bytes = nullptr;
  try {
    bytes = &files_.bytes(node.text);
  } catch (const InputError& fault) {  // A fault of the line that names the file.
    throw InputError(node.place, to_string(fault.problems().front()));
  }
  if (!is_hdf5(*bytes)) return source;
  std::unique_ptr<ArrayFile>& file = open_[node.text];
  if (!file) file = std::make_unique<ArrayFile>(*bytes, files_.label(node.text));
  source.file = file.get();
  return source;
}

GivenSources::Parts GivenSources::parts(const GivenSource& source, const std::string& division) {
  Parts found;
  if (source.file != nullptr) {
    if (source.file->members(source.dataset) != std::vector{division}) return found;
    const std::string group = source.dataset + "/" + division;
    for (const std::string& name : source.file->members(group).value_or(std::vector<std::string>()))
      found.emplace_back(name,
                         GivenSource{source.node, fmt::format("{}/{}", group, name), source.file});
    return found;
  }
  const Node* divided = source.node->is_map() ? source.node->find(division) : nullptr;
  if (divided == nullptr || source.node->children.size() > 1) return found;
  for (const Node& part : divided->whole().children) {
    found.emplace_back(divided->is_list() ? std::to_string(found.size() + 1) : part.name,
                       of(part, source.dataset.substr(1)));
  }
  return found;
}

void require_known_parts(const GivenSources::Parts& parts, const std::vector<std::string>& names,
                         std::string_view kind) {
  for (const auto& [name, source] : parts) {
    if (std::ranges::find(names, name) != names.end()) continue;
    throw InputError(source.place(),
                     fmt::format("'{}' is no {} of this model, which has {}{}", name, kind,
                                 names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", ")),
                                 did_you_mean(name, names)));
  }
}

}  // namespace seamark::input
