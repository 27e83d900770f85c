// Works out a layout from a file's groups, datasets and dimension scales.
#include <algorithm>
#include <array>
#include <map>
#include <string_view>
#include <utility>

#include "results/store/skeleton.hpp"

namespace seamark::results::hdf5 {
namespace {

/// The groups in which a run stores its fields. Any other is a user's.
constexpr std::array<std::string_view, 9> kOwnGroups{
    "/draws",   "/reference", "/history",         "/projection",        "/events",
    "/metrics", "/unlimited", "/history/surveys", "/projection/surveys"};

/// Other programs may have given an attribute of this name another type.
std::string text_if_any(const H5::DataSet& dataset, const char* name) {
  try {
    return get_text(dataset, name);
  } catch (const H5::Exception&) {
    return "";
  }
}

std::vector<int> get_numbers(const H5::DataSet& dataset) {
  std::vector<int> numbers(static_cast<std::size_t>(dataset.getSpace().getSimpleExtentNpoints()));
  dataset.read(numbers.data(), H5::PredType::NATIVE_INT);
  return numbers;
}

/// A lone sex or fleet has a label in the file but none in a layout.
std::vector<std::string> get_several(const H5::DataSet& dataset) {
  std::vector<std::string> labels = get_texts(dataset);
  if (labels.size() == 1) labels.clear();
  return labels;
}

/// The scale of each axis, or 0 where it has none.
std::vector<hobj_ref_t> scales_of(const H5::DataSet& dataset) {
  const H5::Attribute attribute = dataset.openAttribute("DIMENSION_LIST");
  std::vector<hvl_t> lists(static_cast<std::size_t>(attribute.getSpace().getSimpleExtentNpoints()));
  attribute.read(H5::VarLenType(H5::PredType::STD_REF_OBJ), lists.data());
  std::vector<hobj_ref_t> scales;
  for (const hvl_t& list : lists) {
    scales.push_back(list.len == 0 ? 0 : *static_cast<const hobj_ref_t*>(list.p));
    H5free_memory(list.p);
  }
  return scales;
}

class SkeletonParser {
 public:
  SkeletonParser(const H5::H5File& file, Layout start) : file_(file), layout_(std::move(start)) {}

  Layout parse() {
    visit("");
    if (sim_scale_ == 0 || layout_.nsim == 0) reject_dataset("/sim", "is missing");
    for (const std::string& path : field_paths_) parse_field(path);
    if (has_models_) read_models(file_, layout_);
    return layout_;
  }

 private:
  void visit(const std::string& group) {
    const std::string prefix = group + "/";
    for (const std::string& name : names_in(file_.openGroup(prefix))) {
      const std::string path = prefix + name;
      const H5O_type_t type = file_.childObjType(path);
      if (type == H5O_TYPE_GROUP) {
        has_models_ |= path == "/models";
        if (std::count(kOwnGroups.begin(), kOwnGroups.end(), path) > 0) visit(path);
      }
      if (type != H5O_TYPE_DATASET || (group.empty() && name != "sim")) continue;
      const H5::DataSet dataset = file_.openDataSet(path);
      if (dataset.attrExists("DIMENSION_LIST")) field_paths_.push_back(path);
      // The dimensions that netCDF adds beside a user's variable have no meaning attached.
      if (text_if_any(dataset, "CLASS") == "DIMENSION_SCALE" && dataset.attrExists("long_name"))
        parse_scale(dataset, group, name);
    }
  }

  void parse_scale(const H5::DataSet& scale, const std::string& group, const std::string& name) {
    hobj_ref_t reference{};
    scale.reference(&reference, ".", H5R_OBJECT);
    scale_names_[reference] = name;
    const auto is = [&](Axis axis) {
      if (name != axis_name(axis, group)) return false;
      axes_[reference] = axis;
      return true;
    };
    const auto length = scale.getSpace().getSimpleExtentNpoints();
    if (group.empty()) {
      sim_scale_ = reference;
      if (!layout_.shard) layout_.nsim = length;
    }
    if (name == "mp") {
      const std::vector<std::string> earlier = std::exchange(layout_.procedures, get_texts(scale));
      if (!earlier.empty() && earlier != layout_.procedures) {
        reject_dataset(group + "/mp", "disagrees with the procedures of another group");
      }
    }
    if (is(Axis::history_year)) layout_.history_years = get_numbers(scale);
    if (is(Axis::projection_year)) layout_.projection_years = get_numbers(scale);
    if (is(Axis::area)) layout_.areas = static_cast<int>(length);
    if (is(Axis::sex)) layout_.sexes = get_several(scale);
    if (is(Axis::fleet)) layout_.fleets = get_several(scale);
  }

  /// Gives the field its axes. False unless they are (mp,) sim, and then others of the layout.
  bool find_axes(const H5::DataSet& dataset, Field& field) {
    std::vector<hobj_ref_t> scales = scales_of(dataset);
    for (const hobj_ref_t scale : scales) {
      if (scale != 0 && !scale_names_.contains(scale) &&
          H5Rget_name(file_.getId(), H5R_OBJECT, &scale, nullptr, 0) <= 0) {
        reject_dataset(field.path, "has an axis whose labels are missing");
      }
    }
    auto scale = scales.begin();
    field.per_procedure =
        scale != scales.end() && scale_names_.contains(*scale) && scale_names_[*scale] == "mp";
    if (field.per_procedure) ++scale;
    if (scale == scales.end() || *scale != sim_scale_) return false;
    while (++scale != scales.end()) {
      if (!axes_.contains(*scale)) return false;
      field.axes.push_back(axes_[*scale]);
    }
    return true;
  }

  void parse_field(const std::string& path) {
    const H5::DataSet dataset = file_.openDataSet(path);
    const H5T_class_t type = dataset.getTypeClass();
    Field field{.path = path,
                .unit = text_if_any(dataset, "units"),
                .meaning = text_if_any(dataset, "long_name"),
                .missing = text_if_any(dataset, "missing")};
    if ((type != H5T_INTEGER && type != H5T_FLOAT) || !find_axes(dataset, field)) return;
    if (type == H5T_INTEGER) {
      field.storage = dataset.getIntType().getSize() == 1 ? Storage::flags : Storage::count;
    }
    const H5::DataSpace space = dataset.getSpace();
    std::vector<hsize_t> shape(static_cast<std::size_t>(space.getSimpleExtentNdims()));
    space.getSimpleExtentDims(shape.data());
    if (shape != shape_of(layout_, field, layout_.procedures.size(), layout_.held())) {
      reject_dataset(path, "does not have the shape of its axes");
    }
    layout_.fields.push_back(std::move(field));
  }

  const H5::H5File& file_;
  Layout layout_;
  bool has_models_ = false;
  hobj_ref_t sim_scale_ = 0;
  std::vector<std::string> field_paths_;
  std::map<hobj_ref_t, std::string> scale_names_;
  std::map<hobj_ref_t, Axis> axes_;
};

}  // namespace

Layout read_skeleton(const H5::H5File& file, Layout format) {
  return SkeletonParser(file, std::move(format)).parse();
}

}  // namespace seamark::results::hdf5
