#include "results/store/hdf5.hpp"

namespace seamark::results::hdf5 {
namespace {

/// Reads text of any length, and frees what the library allocated for it.
template <class Read>
std::vector<std::string> read_texts(const H5::DataSpace& space, Read read) {
  std::vector<char*> pointers(static_cast<std::size_t>(space.getSimpleExtentNpoints()));
  std::vector<std::string> texts;
  if (!pointers.empty()) read(pointers.data());
  for (char* pointer : pointers) {
    texts.emplace_back(pointer == nullptr ? "" : pointer);
    H5free_memory(pointer);
  }
  return texts;
}

}  // namespace

H5::FileAccPropList file_access() {
  H5::Exception::dontPrint();
  H5::FileAccPropList access;
  // The sieve would read and rewrite 64 kB around each short run of rows.
  access.setSieveBufSize(0);
  // A finished file never changes, and locks fail on many clusters.
  require(H5Pset_file_locking(access.getId(), false, true), "turning off locks");
  return access;
}

H5::FileAccPropList access_to_write() {
  H5::FileAccPropList access = file_access();
  // The 1.8 format has checksums on its metadata, and every netCDF-4 reader knows it.
  access.setLibverBounds(H5F_LIBVER_V18, H5F_LIBVER_V18);
  return access;
}

void require(herr_t status, const char* action) {
  if (status < 0) throw H5::Exception(action, std::string(action) + " failed");
}

void reject_dataset(const std::string& path, const std::string& cause) {
  throw H5::Exception("read_skeleton", path + " " + cause);
}

std::vector<std::string> names_in(const H5::Group& group) {
  std::vector<std::string> names;
  const auto collect = [](hid_t, const char* name, const H5L_info_t* link, void* list) -> herr_t {
    // Links to other files are never followed.
    if (link->type == H5L_TYPE_HARD)
      static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  const auto list_by = [&](H5_index_t order) {
    names.clear();
    return H5Literate(group.getId(), order, H5_ITER_INC, nullptr, collect, &names);
  };
  if (list_by(H5_INDEX_CRT_ORDER) < 0) require(list_by(H5_INDEX_NAME), "listing a group");
  return names;
}

H5::StrType text_type() {
  H5::StrType type(H5::PredType::C_S1, H5T_VARIABLE);
  type.setCset(H5T_CSET_UTF8);
  return type;
}

std::vector<const char*> pointers_to(const std::vector<std::string>& texts) {
  std::vector<const char*> pointers;
  pointers.reserve(texts.size());
  for (const std::string& text : texts) pointers.push_back(text.c_str());
  return pointers;
}

H5::DataSpace space_of(const std::vector<hsize_t>& shape) {
  return {static_cast<int>(shape.size()), shape.data()};
}

H5::DataSpace list_space(std::size_t length) {
  return length == 0 ? H5::DataSpace(H5S_NULL) : space_of({length});
}

void put_text(const H5::Group& root, const std::string& name, const std::string& text) {
  const H5::StrType type = text_type();
  root.createAttribute(name, type, H5::DataSpace()).write(type, text);
}

void put_label(const H5::H5Object& object, const char* name, const std::string& text) {
  if (text.empty()) return;
  const H5::StrType type(H5::PredType::C_S1, text.size() + 1);
  object.createAttribute(name, type, H5::DataSpace()).write(type, text.c_str());
}

std::string get_text(const H5::H5Object& object, const std::string& name) {
  if (!object.attrExists(name)) return "";
  const H5::Attribute attribute = object.openAttribute(name);
  if (attribute.getTypeClass() != H5T_STRING ||
      attribute.getSpace().getSimpleExtentNpoints() != 1) {
    throw H5::Exception("get_text", "the attribute " + name + " is not text");
  }
  std::string text;
  attribute.read(attribute.getStrType(), text);
  return text;
}

std::vector<std::string> get_texts(const H5::Attribute& attribute) {
  return read_texts(attribute.getSpace(), [&](char** to) { attribute.read(text_type(), to); });
}

std::vector<std::string> get_texts(const H5::DataSet& dataset) {
  return read_texts(dataset.getSpace(), [&](char** to) { dataset.read(to, text_type()); });
}

std::string group_of(const std::string& path) { return path.substr(0, path.rfind('/')); }

std::string axis_name(Axis axis, const std::string& group) {
  switch (axis) {
    case Axis::history_year:
      return group.starts_with("/history") ? "year" : "history_year";
    case Axis::projection_year:
      return group.starts_with("/projection") ? "year" : "projection_year";
    case Axis::area:
      return "area";
    case Axis::sex:
      return "sex";
    case Axis::fleet:
      return "fleet";
  }
  return "";
}

std::vector<hsize_t> shape_of(const Layout& layout, const Field& field, std::size_t procedures,
                              std::int64_t sims) {
  std::vector<hsize_t> shape;
  if (field.per_procedure) shape.push_back(procedures);
  shape.push_back(static_cast<hsize_t>(sims));
  for (const Axis axis : field.axes) shape.push_back(layout.length(axis));
  return shape;
}

Selection::Selection(const Layout& layout, const Field& field, const Rows& rows)
    : memory(space_of(shape_of(layout, field, rows.procedures, rows.count))),
      file(space_of(shape_of(layout, field, layout.procedures.size(), layout.held()))) {
  const std::vector<hsize_t> count = shape_of(layout, field, rows.procedures, rows.count);
  std::vector<hsize_t> start(count.size(), 0);
  if (field.per_procedure) start[0] = rows.first_procedure;
  start[field.per_procedure ? 1 : 0] = static_cast<hsize_t>(rows.first - layout.first_held());
  file.selectHyperslab(H5S_SELECT_SET, count.data(), start.data());
}

}  // namespace seamark::results::hdf5
