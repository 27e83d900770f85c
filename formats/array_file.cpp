#include "formats/array_file.hpp"

#include <H5Cpp.h>
#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <utility>
#include "core/errors.hpp"

namespace seamark {
namespace {

constexpr double kMostArrayValues = 5e7;
constexpr std::size_t kImageStep = 1U << 20U;

void require_hdf5(herr_t status) {
  if (status < 0) throw H5::Exception("array_file", "a call failed");
}

H5::FileAccPropList access_in_memory() {
  H5::Exception::dontPrint();
  H5::FileAccPropList access;
  access.setCore(kImageStep, false);
  return access;
}

/// The library takes two files in memory for one if they have the same name.
std::string next_image_name() {
  static int count = 0;
  return fmt::format("/dev/null/arrays_{}", ++count);
}

/// Follows the path one link at a time.
void require_plain_path(const H5::H5File& file, const std::string& path, const Place& place) {
  for (std::size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    const std::string part = path.substr(0, end);
    if (!file.nameExists(part)) throw InputError(place, "is not in the file");
    if (file.getLinkInfo(part).type != H5L_TYPE_HARD)
      throw InputError(place, "is a link; store the numbers themselves");
  }
}

std::optional<int> first_year_of(const H5::H5File& file, std::string path, const Place& place) {
  const auto holder = [&] { return path.empty() ? "/" : path.c_str(); };
  while (H5Aexists_by_name(file.getId(), holder(), "first_year", H5P_DEFAULT) <= 0) {
    if (path.empty()) return std::nullopt;
    path.erase(path.rfind('/'));
  }
  const hid_t id = H5Aopen_by_name(file.getId(), holder(), "first_year", H5P_DEFAULT, H5P_DEFAULT);
  const H5::Attribute attribute(id);
  H5Aclose(id);
  const H5T_class_t type = attribute.getTypeClass();
  double year = std::nan("");
  if (attribute.getSpace().getSimpleExtentNpoints() == 1 &&
      (type == H5T_INTEGER || type == H5T_FLOAT))
    attribute.read(H5::PredType::NATIVE_DOUBLE, &year);
  if (!(std::abs(year) <= 99999.0) || year != std::floor(year))
    throw InputError(place, "its attribute first_year must be one calendar year");
  return static_cast<int>(year);
}

NumberArray read_number_array(const H5::DataSet& dataset, const Place& place) {
  const H5::DSetCreatPropList storage = dataset.getCreatePlist();
  if (storage.getExternalCount() > 0 || storage.getLayout() == H5D_VIRTUAL)
    throw InputError(place, "is stored in another file; store the numbers themselves");
  if (dataset.getTypeClass() != H5T_FLOAT && dataset.getTypeClass() != H5T_INTEGER)
    throw InputError(place, "does not hold numbers");
  const H5::DataSpace space = dataset.getSpace();
  std::vector<hsize_t> shape(space.getSimpleExtentNdims());
  space.getSimpleExtentDims(shape.data());
  double count = 1.0;
  for (const hsize_t length : shape) count *= static_cast<double>(length);
  if (count == 0.0 || dataset.getStorageSize() == 0) throw InputError(place, "is empty");
  if (count > kMostArrayValues) {
    throw InputError(
        place, fmt::format("has {:.3g} values, and the limit is {:.3g}", count, kMostArrayValues));
  }
  NumberArray array{{shape.begin(), shape.end()},
                    std::vector<double>(static_cast<std::size_t>(count))};
  dataset.read(array.values.data(), H5::PredType::NATIVE_DOUBLE);
  return array;
}

void write_number_array(const H5::H5File& file, const std::string& path, const NumberArray& array) {
  constexpr std::size_t kLeastCompressed = 512;
  const std::vector<hsize_t> shape(array.shape.begin(), array.shape.end());
  const int rank = static_cast<int>(shape.size());
  H5::DSetCreatPropList storage;
  require_hdf5(H5Pset_obj_track_times(storage.getId(), false));
  if (array.values.size() >= kLeastCompressed) {
    storage.setChunk(rank, shape.data());
    storage.setDeflate(1);
  }
  const H5::LinkCreatPropList links;
  require_hdf5(H5Pset_create_intermediate_group(links.getId(), 1));
  const H5::DataSet dataset =
      file.createDataSet(path, H5::PredType::IEEE_F64LE, H5::DataSpace(rank, shape.data()), storage,
                         H5::DSetAccPropList::DEFAULT, links);
  dataset.write(array.values.data(), H5::PredType::NATIVE_DOUBLE);
  if (!array.first_year) return;
  dataset.createAttribute("first_year", H5::PredType::STD_I32LE, H5::DataSpace())
      .write(H5::PredType::NATIVE_INT, &*array.first_year);
}

}  // namespace

struct ArrayFile::Open {
  H5::H5File file;
};

bool is_hdf5(std::string_view bytes) { return bytes.starts_with("\x89HDF\r\n\x1a\n"); }

ArrayFile::ArrayFile(const std::string& bytes, std::string label) : label_(std::move(label)) {
  try {
    const H5::FileAccPropList access = access_in_memory();
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): the library copies the image.
    require_hdf5(H5Pset_file_image(access.getId(), const_cast<char*>(bytes.data()), bytes.size()));
    open_ = std::make_unique<Open>(
        Open{{next_image_name(), H5F_ACC_RDONLY, H5::FileCreatPropList::DEFAULT, access}});
  } catch (const H5::Exception&) {
    throw InputError({label_}, "is an HDF5 file that is damaged or cut short");
  }
}

ArrayFile::~ArrayFile() = default;

std::optional<std::vector<std::string>> ArrayFile::members(const std::string& path) const {
  const Place place{label_, 0, path};
  try {
    require_plain_path(open_->file, path, place);
    if (open_->file.childObjType(path) != H5O_TYPE_GROUP) return std::nullopt;
    const H5::Group group = open_->file.openGroup(path);
    std::vector<std::string> names(group.getNumObjs());
    for (std::size_t i = 0; i < names.size(); ++i) names[i] = group.getObjnameByIdx(i);
    return names;
  } catch (const H5::Exception&) {
    throw InputError(place, "is damaged");
  }
}

NumberArray ArrayFile::read(const std::string& path) const {
  const Place place{label_, 0, path};
  if (members(path)) throw InputError(place, "is a group, but a dataset is expected here");
  try {
    NumberArray array = read_number_array(open_->file.openDataSet(path), place);
    array.first_year = first_year_of(open_->file, path, place);
    return array;
  } catch (const H5::Exception&) {
    throw InputError(place, "is damaged, or is compressed with something other than gzip");
  }
}

std::string array_file_bytes(const std::map<std::string, NumberArray>& arrays) {
  const H5::H5File file(next_image_name(), H5F_ACC_TRUNC, H5::FileCreatPropList::DEFAULT,
                        access_in_memory());
  for (const auto& [path, array] : arrays) write_number_array(file, path, array);
  file.flush(H5F_SCOPE_LOCAL);
  std::string bytes(std::max<ssize_t>(H5Fget_file_image(file.getId(), nullptr, 0), 0), '\0');
  require_hdf5(H5Fget_file_image(file.getId(), bytes.data(), bytes.size()) > 0 ? 0 : -1);
  return bytes;
}

}  // namespace seamark
