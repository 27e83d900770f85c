// What the writer and the reader share. Only this folder's sources include it.
#pragma once

#include <H5Cpp.h>

#include <cstdint>
#include <string>
#include <vector>

#include "results/store/layout.hpp"
#include "results/store/reader.hpp"

namespace seamark::results::hdf5 {

/// Silences the library's own error messages, and gives the settings for opening any file, also one
/// that another program has rewritten in a later format of HDF5.
[[nodiscard]] H5::FileAccPropList file_access();
/// The same, for a file that this program writes.
[[nodiscard]] H5::FileAccPropList access_to_write();

/// Turns the status of a call to the C interface into the C++ interface's exception.
void require(herr_t status, const char* action);

/// Throws the exception that the reader reports as damage.
[[noreturn]] void reject_dataset(const std::string& path, const std::string& cause);

/// A group's members, in the order of their creation if that is known.
[[nodiscard]] std::vector<std::string> names_in(const H5::Group& group);

/// UTF-8 of any length.
[[nodiscard]] H5::StrType text_type();
[[nodiscard]] std::vector<const char*> pointers_to(const std::vector<std::string>& texts);
/// An empty axis keeps its rank, without which the netCDF library crashes on a dataset.
[[nodiscard]] H5::DataSpace space_of(const std::vector<hsize_t>& shape);
[[nodiscard]] H5::DataSpace list_space(std::size_t length);

/// An attribute of any length.
void put_text(const H5::Group& root, const std::string& name, const std::string& text);
/// A short attribute, stored as netCDF stores characters. Empty text is left out.
void put_label(const H5::H5Object& object, const char* name, const std::string& text);
/// The text of an attribute of either kind, or "" if there is none.
[[nodiscard]] std::string get_text(const H5::H5Object& object, const std::string& name);
[[nodiscard]] std::vector<std::string> get_texts(const H5::Attribute& attribute);
[[nodiscard]] std::vector<std::string> get_texts(const H5::DataSet& dataset);

/// Says whether the file is results or a shard, and that it is unfinished.
void put_format(const H5::Group& root, const Layout& layout);
/// Changes an attribute in place, and nothing else.
void mark_finished(const H5::H5File& file);
/// A layout that is empty but for a shard's `shard` and `nsim`. Throws InputError unless the file
/// is of the kind expected, and of a version that this program reads.
[[nodiscard]] Layout get_format(const std::string& path, const H5::Group& root, Expect expected);

/// The root's other attributes.
void put_provenance(const H5::Group& root, const Provenance& provenance);
[[nodiscard]] Provenance get_provenance(const H5::Group& root);

/// "/projection" for "/projection/ssb", and "" for a path in the root.
[[nodiscard]] std::string group_of(const std::string& path);
/// The name of an axis's scale in a group.
[[nodiscard]] std::string axis_name(Axis axis, const std::string& group);
/// The lengths of a field's axes, for this many procedures and simulations.
[[nodiscard]] std::vector<hsize_t> shape_of(const Layout& layout, const Field& field,
                                            std::size_t procedures, std::int64_t sims);

/// Consecutive simulations, numbered as in the whole study, under consecutive procedures.
struct Rows {
  std::size_t first_procedure = 0;
  std::size_t procedures = 1;
  std::int64_t first = 0;
  std::int64_t count = 0;
};

/// Those rows in a field's dataset, and packed in memory.
struct Selection {
  Selection(const Layout& layout, const Field& field, const Rows& rows);

  H5::DataSpace memory;
  H5::DataSpace file;
};

}  // namespace seamark::results::hdf5
