// A results file's root attributes, which say where it came from.
#include <fmt/format.h>

#include <charconv>

#include "results/store/hdf5.hpp"

namespace seamark::results::hdf5 {
namespace {

void put_texts(const H5::Group& root, const std::string& name,
               const std::vector<std::string>& texts) {
  if (texts.empty()) return;
  const H5::StrType type = text_type();
  root.createAttribute(name, type, list_space(texts.size())).write(type, pointers_to(texts).data());
}

std::vector<std::string> get_list(const H5::Group& root, const std::string& name) {
  return root.attrExists(name) ? get_texts(root.openAttribute(name)) : std::vector<std::string>();
}

void put_bytes(const H5::Group& root, const std::string& name, const std::string& bytes) {
  if (bytes.empty()) return;
  root.createAttribute(name, H5::PredType::STD_U8LE, list_space(bytes.size()))
      .write(H5::PredType::NATIVE_UINT8, bytes.data());
}

std::string get_bytes(const H5::Group& root, const std::string& name) {
  if (!root.attrExists(name)) return "";
  const H5::Attribute attribute = root.openAttribute(name);
  std::string bytes(static_cast<std::size_t>(attribute.getSpace().getSimpleExtentNpoints()), '\0');
  attribute.read(H5::PredType::NATIVE_UINT8, static_cast<void*>(bytes.data()));
  return bytes;
}

std::string file_key(int number, const char* part) {
  return fmt::format("file_{}_{}", number, part);
}

std::string plugin_key(int number, const char* part) {
  return fmt::format("plugin_{}_{}", number, part);
}

std::uint64_t seed_from(const std::string& text) {
  std::uint64_t seed = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result parsed = std::from_chars(text.data(), end, seed);
  if (parsed.ec != std::errc() || parsed.ptr != end) {
    throw H5::Exception("seed_from", "the seed is not a whole number");
  }
  return seed;
}

}  // namespace

void put_provenance(const H5::Group& root, const Provenance& provenance) {
  put_text(root, "name", provenance.name);
  // As text, because R reads 64-bit integers as doubles.
  put_text(root, "seed", std::to_string(provenance.seed));
  put_text(root, "study", provenance.study);
  put_text(root, "program_version", provenance.program_version);
  put_text(root, "program_hash", provenance.program_hash);
  put_text(root, "vector_width", provenance.vector_width);
  put_text(root, "maths_library", provenance.maths_library);
  if (!provenance.maths_routines.empty())
    put_text(root, "maths_routines", provenance.maths_routines);
  put_texts(root, "corrections", provenance.corrections);
  put_texts(root, "reference_procedures", provenance.reference_procedures);
  if (!provenance.description.empty()) put_text(root, "description", provenance.description);
  std::vector<std::string> keys;
  std::vector<std::string> reasons;
  for (const StandInRecord& stand_in : provenance.stand_ins) {
    keys.push_back(stand_in.key);
    reasons.push_back(stand_in.why);
  }
  put_texts(root, "stand_in_keys", keys);
  put_texts(root, "stand_in_reasons", reasons);
  int number = 0;
  for (const auto& [path, bytes] : provenance.files) {
    put_text(root, file_key(++number, "path"), path);
    put_bytes(root, file_key(number, "bytes"), bytes);
  }
  number = 0;
  for (const PluginRecord& plugin : provenance.plugins) {
    put_text(root, plugin_key(++number, "name"), plugin.name);
    put_text(root, plugin_key(number, "version"), plugin.version);
    put_text(root, plugin_key(number, "path"), plugin.path);
    put_text(root, plugin_key(number, "sha256"), plugin.sha256);
    put_texts(root, plugin_key(number, "procedures"), plugin.procedures);
    put_texts(root, plugin_key(number, "summaries"), plugin.summaries);
  }
}

Provenance get_provenance(const H5::Group& root) {
  Provenance provenance;
  provenance.name = get_text(root, "name");
  provenance.seed = seed_from(get_text(root, "seed"));
  provenance.study = get_text(root, "study");
  provenance.program_version = get_text(root, "program_version");
  provenance.program_hash = get_text(root, "program_hash");
  provenance.vector_width = get_text(root, "vector_width");
  provenance.maths_library = get_text(root, "maths_library");
  provenance.maths_routines = get_text(root, "maths_routines");
  provenance.corrections = get_list(root, "corrections");
  provenance.reference_procedures = get_list(root, "reference_procedures");
  provenance.description = get_text(root, "description");
  const std::vector<std::string> keys = get_list(root, "stand_in_keys");
  const std::vector<std::string> reasons = get_list(root, "stand_in_reasons");
  if (keys.size() != reasons.size()) {
    throw H5::Exception("get_provenance", "the stand-ins and their reasons differ in number");
  }
  for (std::size_t i = 0; i < keys.size(); ++i)
    provenance.stand_ins.push_back({keys[i], reasons[i]});
  for (int n = 1; root.attrExists(file_key(n, "path")); ++n) {
    provenance.files[get_text(root, file_key(n, "path"))] = get_bytes(root, file_key(n, "bytes"));
  }
  for (int n = 1; root.attrExists(plugin_key(n, "name")); ++n) {
    provenance.plugins.push_back(
        {get_text(root, plugin_key(n, "name")), get_text(root, plugin_key(n, "version")),
         get_text(root, plugin_key(n, "path")), get_text(root, plugin_key(n, "sha256")),
         get_list(root, plugin_key(n, "procedures")), get_list(root, plugin_key(n, "summaries"))});
  }
  return provenance;
}

}  // namespace seamark::results::hdf5
