// Works out a layout from a file's groups, datasets and dimension scales.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "results/skeleton.hpp"

namespace seamark::results::hdf5 {
namespace {

[[noreturn]] void reject_dataset(const std::string& path, const std::string& cause) {
  throw H5::Exception("read_skeleton", path + " " + cause);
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

std::vector<std::string> names_in(const H5::Group& group) {
  std::vector<std::string> names;
  const auto collect = [](hid_t, const char* name, const H5L_info_t* link, void* list) -> herr_t {
    // Links to other files are never followed.
    if (link->type == H5L_TYPE_HARD)
      static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  require(H5Literate(group.getId(), H5_INDEX_CRT_ORDER, H5_ITER_INC, nullptr, collect, &names),
          "listing a group");
  return names;
}

void read_models(const H5::H5File& file, Layout& layout) {
  const std::vector<std::string> present = names_in(file.openGroup("/models"));
  const auto open = [&](const std::string& name) {
    if (std::find(present.begin(), present.end(), name) == present.end()) {
      reject_dataset("/models/" + name, "is missing");
    }
    return file.openDataSet("/models/" + name);
  };
  const auto numbers = [&](const std::string& name, std::int64_t length) {
    const H5::DataSet dataset = open(name);
    if (dataset.getSpace().getSimpleExtentNpoints() != length) {
      reject_dataset("/models/" + name, "does not have the shape of its axis");
    }
    std::vector<double> values(static_cast<std::size_t>(length));
    dataset.read(values.data(), H5::PredType::NATIVE_DOUBLE);
    return values;
  };
  const std::vector<std::string> names = get_texts(open("model"));
  const std::vector<std::string> reasons = get_texts(open("why"));
  if (names.empty() || layout.nsim % std::ssize(names) != 0 || reasons.size() != names.size()) {
    reject_dataset("/models/model", "does not fit the other datasets");
  }
  const std::vector<double> weights = numbers("weight", std::ssize(names));
  const std::vector<double> tests = numbers("robustness", std::ssize(names));
  double total = 0.0;
  bool pools = false;
  for (std::size_t m = 0; m < names.size(); ++m) {
    layout.models.push_back({names[m], weights[m], tests[m] != 0.0, reasons[m]});
    total += weights[m];
    pools |= tests[m] == 0.0;
    if (weights[m] < 0.0 || (tests[m] != 0.0 && weights[m] != 0.0)) {
      reject_dataset("/models/weight", "is negative, or gives weight to a robustness test");
    }
  }
  if (pools && !(std::abs(total - 1.0) < 1e-9))
    reject_dataset("/models/weight", "does not sum to 1");
  const std::vector<double> sim_models = numbers("sim_model", layout.held());
  const std::vector<double> sim_weights = numbers("sim_weight", layout.held());
  for (std::int64_t i = 0; i < layout.held(); ++i) {
    const std::int64_t sim = layout.first_held() + i;
    if (sim_models[i] != static_cast<double>(layout.model_of(sim) + 1)) {
      reject_dataset("/models/sim_model", "does not give each model its simulations in turn");
    }
    if (sim_weights[i] != layout.weight_of(sim)) {
      reject_dataset("/models/sim_weight", "disagrees with /models/weight");
    }
  }
}

class SkeletonParser {
 public:
  SkeletonParser(const H5::H5File& file, Layout start) : file_(file), layout_(std::move(start)) {}

  Layout parse() {
    visit("", 0);
    for (const std::string& path : field_paths_) layout_.fields.push_back(parse_field(path));
    if (layout_.nsim == 0) reject_dataset("/sim", "is missing");
    if (has_models_) read_models(file_, layout_);
    return layout_;
  }

 private:
  static constexpr int kDeepest = 8;

  void visit(const std::string& group, int depth) {
    if (depth > kDeepest) reject_dataset(group, "is nested too deeply");
    const std::string prefix = group + "/";
    for (const std::string& name : names_in(file_.openGroup(prefix))) {
      const std::string path = prefix + name;
      if (path == "/models") {
        has_models_ = true;
        continue;
      }
      if (file_.childObjType(path) == H5O_TYPE_GROUP) {
        visit(path, depth + 1);
        continue;
      }
      const H5::DataSet dataset = file_.openDataSet(path);
      if (dataset.attrExists("DIMENSION_LIST")) field_paths_.push_back(path);
      if (get_text(dataset, "CLASS") == "DIMENSION_SCALE") parse_scale(dataset, group, name);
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
    if (name == "sim" && !layout_.shard) layout_.nsim = length;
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

  /// The scale of each axis, or 0 where it has none.
  static std::vector<hobj_ref_t> scales_of(const H5::DataSet& dataset) {
    const H5::Attribute attribute = dataset.openAttribute("DIMENSION_LIST");
    std::vector<hvl_t> lists(
        static_cast<std::size_t>(attribute.getSpace().getSimpleExtentNpoints()));
    attribute.read(H5::VarLenType(H5::PredType::STD_REF_OBJ), lists.data());
    std::vector<hobj_ref_t> scales;
    for (const hvl_t& list : lists) {
      scales.push_back(list.len == 0 ? 0 : *static_cast<const hobj_ref_t*>(list.p));
      H5free_memory(list.p);
    }
    return scales;
  }

  Field parse_field(const std::string& path) {
    const H5::DataSet dataset = file_.openDataSet(path);
    Field field{path,
                false,
                {},
                get_text(dataset, "units"),
                get_text(dataset, "long_name"),
                get_text(dataset, "missing")};
    if (dataset.getTypeClass() == H5T_INTEGER) {
      field.storage = dataset.getIntType().getSize() == 1 ? Storage::flags : Storage::count;
    }
    for (const hobj_ref_t scale : scales_of(dataset)) {
      if (scale_names_[scale] == "mp") field.per_procedure = true;
      if (axes_.contains(scale)) field.axes.push_back(axes_[scale]);
    }
    const H5::DataSpace space = dataset.getSpace();
    std::vector<hsize_t> shape(static_cast<std::size_t>(space.getSimpleExtentNdims()));
    space.getSimpleExtentDims(shape.data());
    if (shape != shape_of(layout_, field, layout_.procedures.size(), layout_.held())) {
      reject_dataset(path, "does not have the shape of its axes");
    }
    return field;
  }

  const H5::H5File& file_;
  Layout layout_;
  bool has_models_ = false;
  std::vector<std::string> field_paths_;
  std::map<hobj_ref_t, std::string> scale_names_;
  std::map<hobj_ref_t, Axis> axes_;
};

}  // namespace

Layout read_skeleton(const H5::H5File& file, Layout format) {
  return SkeletonParser(file, std::move(format)).parse();
}

}  // namespace seamark::results::hdf5
