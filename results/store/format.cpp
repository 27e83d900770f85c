// The root's attributes that say what kind of file it is, and whether it is finished.
#include <fmt/format.h>

#include "core/errors.hpp"
#include "results/store/hdf5.hpp"
#include "results/store/recognition.hpp"

namespace seamark::results::hdf5 {
namespace {

constexpr std::string_view kResultsFormat = "Seamark results";
constexpr std::string_view kShardFormat = "Seamark shard";
constexpr int kFormatVersion = 1;
constexpr int kUnfinished = 0;

}  // namespace

void put_format(const H5::Group& root, const Layout& layout) {
  put_text(root, "format", std::string(layout.shard ? kShardFormat : kResultsFormat));
  root.createAttribute("format_version", H5::PredType::STD_I32LE, H5::DataSpace())
      .write(H5::PredType::NATIVE_INT, &kUnfinished);
  if (!layout.shard) return;
  put_text(root, "shard", fmt::format("{}/{}", layout.shard->index, layout.shard->count));
  root.createAttribute("study_nsim", H5::PredType::STD_I64LE, H5::DataSpace())
      .write(H5::PredType::NATIVE_INT64, &layout.nsim);
}

void mark_finished(const H5::H5File& file) {
  const H5::Group root = file.openGroup("/");
  root.openAttribute("format_version").write(H5::PredType::NATIVE_INT, &kFormatVersion);
}

Layout get_format(const std::string& path, const H5::Group& root, Expect expected) {
  const auto whole_number = [&](const char* name) {
    std::int64_t number = -1;
    if (!root.attrExists(name)) return number;
    const H5::Attribute attribute = root.openAttribute(name);
    if (attribute.getSpace().getSimpleExtentNpoints() == 1)
      attribute.read(H5::PredType::NATIVE_INT64, &number);
    return number;
  };
  const std::string format = get_text(root, "format");
  const std::int64_t version = whole_number("format_version");
  if ((format != kResultsFormat && format != kShardFormat) ||
      (version == kUnfinished && expected != Expect::unfinished)) {
    throw InputError({path}, "is HDF5, but not a finished Seamark results file");
  }
  if (version < 0) throw InputError({path}, "the results file is damaged: it has no valid version");
  if (version > kFormatVersion) {
    throw InputError({path}, fmt::format("has format version {}, but this program reads up to "
                                         "version {}; use a newer Seamark",
                                         version, kFormatVersion));
  }
  if (format == kResultsFormat) return {};
  Layout layout{.nsim = whole_number("study_nsim"), .shard = parse_shard(get_text(root, "shard"))};
  if (!layout.shard || layout.nsim < layout.shard->count || layout.nsim > kMostSimulations) {
    throw InputError({path}, "the shard is damaged: it does not say which it is");
  }
  if (expected == Expect::results) {
    throw InputError({path}, fmt::format("is only {}; join the shards with `seamark merge` first",
                                         layout.shard->name()));
  }
  return layout;
}

}  // namespace seamark::results::hdf5

namespace seamark::results {

Hdf5Contents recognise_hdf5(const std::filesystem::path& file) {
  const H5::FileAccPropList access = hdf5::file_access();
  if (H5Fis_hdf5(file.c_str()) <= 0) return Hdf5Contents::not_hdf5;
  try {
    const H5::H5File opened(file, H5F_ACC_RDONLY, H5::FileCreatPropList::DEFAULT, access);
    const std::string format = hdf5::get_text(opened.openGroup("/"), "format");
    if (format == hdf5::kResultsFormat) return Hdf5Contents::results;
    return format == hdf5::kShardFormat ? Hdf5Contents::shard : Hdf5Contents::foreign;
  } catch (const H5::Exception&) {
    return Hdf5Contents::unreadable;
  }
}

}  // namespace seamark::results
