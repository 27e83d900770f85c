// A layout as HDF5 groups, datasets and dimension scales. Only this folder's sources include it.
#pragma once

#include <vector>

#include "results/store/hdf5.hpp"

namespace seamark::results::hdf5 {

/// The settings of a new file, with creation order tracked, as netCDF-4 readers want.
[[nodiscard]] H5::FileCreatPropList file_creation();

/// Creates an unwritten dataset for each field, with a scale on every axis, and gives the addresses
/// of their values in the layout's order.
[[nodiscard]] std::vector<haddr_t> create_skeleton(const H5::H5File& file, const Layout& layout);

/// The layout that a file was created from, with its fields in the order of their groups. `format`
/// is from get_format(). Whatever other programs added is passed over, unless it has the axes of a
/// field.
[[nodiscard]] Layout read_skeleton(const H5::H5File& file, Layout format);

/// Adds the models of a file that has the group /models to a layout that has its simulations.
void read_models(const H5::H5File& file, Layout& layout);

}  // namespace seamark::results::hdf5
