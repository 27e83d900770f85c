// Creates a file's groups, datasets and dimension scales.
//
// netCDF looks for a dimension only in a dataset's group and those above it, and xarray shows only
// the labels in the group that it opened. So `sim` is in the root, and each group has its own copy
// of the other axes that it uses.
//
// The attributes that tie scales to datasets are those of the HDF5 dimension scale specification.
// They are written once each, where H5DSattach_scale would rewrite a scale's list for every axis.
#include <algorithm>
#include <cstddef>
#include <map>
#include <numeric>
#include <set>

#include "results/store/skeleton.hpp"

namespace seamark::results::hdf5 {
namespace {

/// Links stay in their group's header up to this number, which is quicker than an index.
constexpr unsigned kCompactLinks = 256;
/// A header is sized for its links at the start, because one that grows in pieces is slow to
/// search.
constexpr unsigned kUsualNameBytes = 12;
constexpr unsigned kUsualScales = 4;  ///< The links in a group that are not fields.
constexpr std::size_t kConversionBytes = 4096;

void track_order(const H5::PropList& creation, bool is_group) {
  require(H5Pset_obj_track_times(creation.getId(), false), "leaving out times");
  require(H5Pset_attr_creation_order(creation.getId(), H5P_CRT_ORDER_TRACKED),
          "ordering attributes");
  if (!is_group) return;
  require(
      H5Pset_link_creation_order(creation.getId(), H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED),
      "ordering links");
  require(H5Pset_link_phase_change(creation.getId(), kCompactLinks, kCompactLinks),
          "packing links");
}

const H5::PredType& stored_type(Storage storage) {
  if (storage == Storage::real) return H5::PredType::IEEE_F64LE;
  return storage == Storage::count ? H5::PredType::STD_I32LE : H5::PredType::STD_U8LE;
}

hobj_ref_t reference_to(const H5::DataSet& dataset) {
  hobj_ref_t reference{};
  dataset.reference(&reference, ".", H5R_OBJECT);
  return reference;
}

std::vector<int> counting_from(std::int64_t first, std::int64_t count) {
  std::vector<int> numbers(static_cast<std::size_t>(count));
  std::iota(numbers.begin(), numbers.end(), static_cast<int>(first));
  return numbers;
}

class SkeletonBuilder {
 public:
  SkeletonBuilder(const H5::H5File& file, const Layout& layout) : file_(file), layout_(layout) {
    track_order(group_creation_, true);
    track_order(dataset_creation_, false);
    track_order(text_creation_, false);
    dataset_creation_.setFillTime(H5D_FILL_TIME_NEVER);
    dataset_creation_.setAllocTime(H5D_ALLOC_TIME_EARLY);
    add_scale("/sim", "Simulation", counting_from(layout.first_held() + 1, layout.held()));
  }

  H5::DataSet add(const Field& field) {
    const std::string group = group_of(field.path);
    add_group(group);
    std::vector<Scale*> scales;
    if (field.per_procedure) scales.push_back(&add_procedures(group));
    scales.push_back(&scales_.at("/sim"));
    for (const Axis axis : field.axes) scales.push_back(&add_axis(axis, group));

    const auto shape = shape_of(layout_, field, layout_.procedures.size(), layout_.held());
    const H5::DataSpace space(static_cast<int>(shape.size()), shape.data());
    H5::DataSet dataset =
        file_.createDataSet(field.path, stored_type(field.storage), space, dataset_creation_);
    put_label(dataset, "long_name", field.meaning);
    put_label(dataset, "units", field.unit);
    put_label(dataset, "missing", field.missing);
    attach(dataset, scales);
    return dataset;
  }

  /// The file labels every axis of the study, even if it stores no series along it.
  void add_structure() {
    add_group("/projection");
    add_procedures("/projection");
    add_axis(Axis::projection_year, "/projection");
    add_group("/history");
    add_axis(Axis::area, "/history");
    if (!layout_.sexes.empty()) add_axis(Axis::sex, "/history");
    if (!layout_.fleets.empty()) add_axis(Axis::fleet, "/history");
  }

  void add_models() {
    std::vector<std::string> names;
    std::vector<std::string> reasons;
    std::vector<double> weights;
    std::vector<int> tests;
    for (const ModelRecord& model : layout_.models) {
      names.push_back(model.name);
      reasons.push_back(model.why);
      weights.push_back(model.weight);
      tests.push_back(model.robustness ? 1 : 0);
    }
    std::vector<int> sim_models;
    std::vector<double> sim_weights;
    for (std::int64_t sim = layout_.first_held(); sim < layout_.end_held(); ++sim) {
      sim_models.push_back(static_cast<int>(layout_.model_of(sim)) + 1);
      sim_weights.push_back(layout_.weight_of(sim));
    }
    add_group("/models");
    Scale* model = &add_scale("/models/model", "Operating model", names);
    Scale* sim = &scales_.at("/sim");
    const auto put = [&](const char* path, Scale* axis, const auto& values, const char* meaning) {
      const H5::DataSet dataset = write_labels(path, values);
      put_label(dataset, "long_name", meaning);
      attach(dataset, {axis});
    };
    put("/models/weight", model, weights, "Share of the pooled figures");
    put("/models/robustness", model, tests, "1 for a robustness test, which is never pooled");
    put("/models/why", model, reasons, "Why the study has this model");
    put("/models/sim_model", sim, sim_models, "Position of the simulation's model, from 1");
    put("/models/sim_weight", sim, sim_weights, "The simulation's share of a pooled mean");
  }

  /// Gives each scale the list of the axes that use it.
  void finish() {
    const H5::CompType type(sizeof(Use));
    type.insertMember("dataset", offsetof(Use, dataset), H5::PredType::STD_REF_OBJ);
    type.insertMember("dimension", offsetof(Use, dimension), H5::PredType::NATIVE_INT);
    for (const auto& [path, scale] : scales_) {
      if (scale.uses.empty()) continue;
      scale.dataset.createAttribute("REFERENCE_LIST", type, list_space(scale.uses.size()))
          .write(type, scale.uses.data());
    }
  }

 private:
  struct Use {
    hobj_ref_t dataset;
    int dimension;
    int padding = 0;  ///< It reaches the file, so it must not be left to chance.
  };
  struct Scale {
    H5::DataSet dataset;
    hobj_ref_t reference;
    std::vector<Use> uses;
  };

  /// The C++ interface cannot give a group its creation settings.
  void add_group(const std::string& path) {
    if (!groups_.insert(path).second) return;
    add_group(group_of(path));
    const auto members =
        std::count_if(layout_.fields.begin(), layout_.fields.end(),
                      [&](const Field& field) { return group_of(field.path) == path; });
    require(
        H5Pset_est_link_info(group_creation_.getId(),
                             std::min(static_cast<unsigned>(members) + kUsualScales, kCompactLinks),
                             kUsualNameBytes),
        "sizing a group");
    require(H5Gclose(H5Gcreate2(file_.getId(), path.c_str(), H5P_DEFAULT, group_creation_.getId(),
                                H5P_DEFAULT)),
            "creating a group");
  }

  Scale& add_procedures(const std::string& group) {
    return add_scale(group + "/mp", "Management procedure", layout_.procedures);
  }

  Scale& add_axis(Axis axis, const std::string& group) {
    const std::string path = group + "/" + axis_name(axis, group);
    const auto labels = [](const std::vector<std::string>& names) {
      return names.empty() ? std::vector<std::string>{"all"} : names;
    };
    switch (axis) {
      case Axis::history_year:
        return add_scale(path, "Calendar year", layout_.history_years);
      case Axis::projection_year:
        return add_scale(path, "Calendar year", layout_.projection_years);
      case Axis::area:
        return add_scale(path, "Area", counting_from(1, layout_.areas));
      case Axis::sex:
        return add_scale(path, "Sex", labels(layout_.sexes));
      case Axis::fleet:
        break;
    }
    return add_scale(path, "Fleet", labels(layout_.fleets));
  }

  H5::DataSet write_labels(const std::string& path, const std::vector<int>& labels) {
    H5::DataSet dataset = file_.createDataSet(path, H5::PredType::STD_I32LE,
                                              space_of({labels.size()}), dataset_creation_);
    dataset.write(labels.data(), H5::PredType::NATIVE_INT);
    return dataset;
  }

  H5::DataSet write_labels(const std::string& path, const std::vector<double>& labels) {
    H5::DataSet dataset = file_.createDataSet(path, H5::PredType::IEEE_F64LE,
                                              space_of({labels.size()}), dataset_creation_);
    dataset.write(labels.data(), H5::PredType::NATIVE_DOUBLE);
    return dataset;
  }

  H5::DataSet write_labels(const std::string& path, const std::vector<std::string>& labels) {
    const H5::StrType type = text_type();
    H5::DataSet dataset =
        file_.createDataSet(path, type, space_of({labels.size()}), text_creation_);
    // By default the library would clear two megabytes to convert these few names.
    H5::DSetMemXferPropList transfer;
    transfer.setBuffer(kConversionBytes, nullptr, nullptr);
    dataset.write(pointers_to(labels).data(), type, H5::DataSpace::ALL, H5::DataSpace::ALL,
                  transfer);
    return dataset;
  }

  /// The scale at this path, which is created at its first use.
  template <class Label>
  Scale& add_scale(const std::string& path, const char* meaning, const std::vector<Label>& labels) {
    if (const auto found = scales_.find(path); found != scales_.end()) return found->second;
    const H5::DataSet dataset = write_labels(path, labels);
    put_label(dataset, "CLASS", "DIMENSION_SCALE");
    put_label(dataset, "NAME", path.substr(path.rfind('/') + 1));
    put_label(dataset, "long_name", meaning);
    return scales_.emplace(path, Scale{dataset, reference_to(dataset), {}}).first->second;
  }

  void attach(const H5::DataSet& dataset, const std::vector<Scale*>& scales) {
    const hobj_ref_t reference = reference_to(dataset);
    std::vector<hvl_t> list;
    for (Scale* scale : scales) {
      scale->uses.push_back({reference, static_cast<int>(list.size())});
      list.push_back({1, &scale->reference});
    }
    dataset.createAttribute("DIMENSION_LIST", references_, list_space(list.size()))
        .write(references_, list.data());
  }

  const H5::H5File& file_;
  const Layout& layout_;
  H5::PropList group_creation_{H5P_GROUP_CREATE};
  H5::DSetCreatPropList dataset_creation_;
  H5::DSetCreatPropList text_creation_;
  H5::VarLenType references_{H5::PredType::STD_REF_OBJ};
  std::set<std::string> groups_{""};
  std::map<std::string, Scale> scales_;
};

}  // namespace

H5::FileCreatPropList file_creation() {
  H5::FileCreatPropList creation;
  track_order(creation, true);
  return creation;
}

std::vector<haddr_t> create_skeleton(const H5::H5File& file, const Layout& layout) {
  put_format(file.openGroup("/"), layout);
  SkeletonBuilder builder(file, layout);
  std::vector<haddr_t> addresses;
  addresses.reserve(layout.fields.size());
  for (const Field& field : layout.fields) {
    addresses.push_back(H5Dget_offset(builder.add(field).getId()));
  }
  builder.add_structure();
  if (!layout.models.empty()) builder.add_models();
  builder.finish();
  return addresses;
}

}  // namespace seamark::results::hdf5
