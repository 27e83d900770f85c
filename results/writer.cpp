#include "results/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <system_error>

#include "results/gatherer.hpp"
#include "results/pending_file.hpp"
#include "results/skeleton.hpp"

namespace seamark::results {
namespace {

constexpr std::size_t kBytesPerWrite = 16U << 20U;

/// Runs calls to HDF5, and reports their failure with the system's reason, such as a full disk.
template <class Calls>
void while_writing(const std::string& path, Calls calls) {
  H5::Exception::dontPrint();  // The setting is one thread's.
  errno = 0;
  try {
    calls();
  } catch (const H5::Exception& error) {
    const std::string cause =
        errno == 0 ? error.getDetailMsg() : std::generic_category().message(errno);
    throw std::runtime_error(fmt::format("{}: the results could not be written: {}", path, cause));
  }
}

/// Throws for the value at this position among a field's values.
[[noreturn]] void refuse_value(const Block& block, int index, std::size_t position) {
  const Layout& layout = block.layout();
  const Field& field = layout.fields[index];
  const auto row = static_cast<std::int64_t>(position / layout.row_size(field));
  const std::string under =
      field.per_procedure ? " under " + layout.procedures[row / block.count()] : "";
  throw std::runtime_error(fmt::format(
      "{} is {} in simulation {}{}, which it never should be; no results were written", field.path,
      block.values(index)[position], block.first() + row % block.count() + 1, under));
}

void refuse_nan(const Block& block, int index) {
  const Layout& layout = block.layout();
  const Field& field = layout.fields[index];
  if (!field.missing.empty() && field.missing != kNanIfCrashed) return;
  const std::span<const double> values = block.values(index);
  if (std::none_of(values.begin(), values.end(), [](double x) { return std::isnan(x); })) return;
  const int crashed = field.missing.empty() ? -1 : layout.find(kCrashedPath);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i])) continue;
    if (crashed < 0 || block.values(crashed)[i / layout.row_size(field)] == 0.0)
      refuse_value(block, index, i);
  }
}

/// A field's values as integers. HDF5's own conversion would clamp silently, and is slow.
template <class Integer>
const Integer* as_integers(const Block& block, int index, std::vector<Integer>& integers) {
  const std::span<const double> values = block.values(index);
  integers.resize(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const bool fits = values[i] >= 0.0 && values[i] <= std::numeric_limits<Integer>::max();
    integers[i] = fits ? static_cast<Integer>(values[i]) : 0;
    if (integers[i] != values[i]) refuse_value(block, index, i);
  }
  return integers.data();
}

}  // namespace

struct Writer::State {
  State(const std::filesystem::path& destination, const Layout& file_layout)
      : path(destination.string()),
        layout(file_layout),
        pending(destination),
        gatherer(layout, kBytesPerWrite),
        written(static_cast<std::size_t>(layout.nsim)) {}

  void write_field(const Block& block, int index) {
    const Field& field = layout.fields[index];
    const hdf5::Selection rows(layout, field,
                               {0, layout.procedures.size(), block.first(), block.count()});
    const auto store = [&](const void* values, const H5::PredType& type) {
      datasets[index].write(values, type, rows.memory, rows.file);
    };
    if (field.storage == Storage::count) {
      store(as_integers(block, index, counts), H5::PredType::NATIVE_INT32);
    } else if (field.storage == Storage::flags) {
      store(as_integers(block, index, flags), H5::PredType::NATIVE_UINT8);
    } else {
      refuse_nan(block, index);
      store(block.values(index).data(), H5::PredType::NATIVE_DOUBLE);
    }
  }

  std::string path;
  const Layout& layout;
  PendingFile pending;
  Gatherer gatherer;
  std::unique_ptr<H5::H5File> file;
  std::vector<H5::DataSet> datasets;
  std::vector<bool> written;  ///< By simulation.
  std::vector<std::int32_t> counts;
  std::vector<std::uint8_t> flags;
};

Writer::Writer(const std::filesystem::path& path, const Layout& layout,
               const Provenance& provenance)
    : state_(std::make_unique<State>(path, layout)) {
  State& state = *state_;
  while_writing(state.path, [&] {
    state.file = std::make_unique<H5::H5File>(state.pending.temporary(), H5F_ACC_TRUNC,
                                              hdf5::file_creation(), hdf5::file_access());
    hdf5::put_provenance(state.file->openGroup("/"), provenance);
    state.datasets = hdf5::create_skeleton(*state.file, layout);
  });
}

Writer::~Writer() = default;

void Writer::write(const Block& block) {
  State& state = *state_;
  if (block.count() == 0) return;
  for (std::int64_t sim = block.first(); sim < block.first() + block.count(); ++sim) {
    if (state.written.at(sim)) throw std::logic_error("a simulation was written twice");
  }
  state.gatherer.add(block, [&](const Block& full) {
    while_writing(state.path, [&] {
      for (int i = 0; i < static_cast<int>(state.datasets.size()); ++i) state.write_field(full, i);
    });
  });
  std::fill_n(state.written.begin() + block.first(), block.count(), true);
}

void Writer::commit() {
  State& state = *state_;
  if (std::find(state.written.begin(), state.written.end(), false) != state.written.end()) {
    throw std::logic_error("the results lack some simulations");
  }
  while_writing(state.path, [&] {
    {
      // The format is named last, so that an unfinished file never passes for results.
      const H5::Group root = state.file->openGroup("/");
      const H5::StrType text = hdf5::text_type();
      root.createAttribute("format", text, H5::DataSpace()).write(text, std::string(hdf5::kFormat));
      root.createAttribute("format_version", H5::PredType::STD_I32LE, H5::DataSpace())
          .write(H5::PredType::NATIVE_INT, &hdf5::kFormatVersion);
    }
    state.datasets.clear();
    state.file->close();
  });
  state.pending.commit();
}

}  // namespace seamark::results
