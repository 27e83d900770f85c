#include "input/assess/biology_file.hpp"

#include "formats/text_file.hpp"
#include "formats/yaml/yaml.hpp"
#include "input/overrides.hpp"
#include "input/study/keys/written_forms.hpp"

namespace seamark::input {

Node read_biology(const std::string& path, std::string_view built_in,
                  const std::vector<std::string>& overrides, Findings& findings) {
  Node root = path.empty() ? parse_yaml(std::string(built_in), {"the built-in biology"}, findings)
                           : parse_yaml(decode_text(read_bytes(path), path, &findings.warnings),
                                        {path, 1}, findings);
  if (!root.is_map())
    throw InputError(root.place, "expected keys and values, but found " + root.describe());
  for (const std::string& assignment : overrides) apply_override(root, assignment, findings);
  make_list_of_entries(root.find("mpa"));
  drop_omitted_keys(root, findings);
  return root;
}

}  // namespace seamark::input
