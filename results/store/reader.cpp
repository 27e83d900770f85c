#include "results/store/reader.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <stdexcept>
#include <system_error>

#include "core/errors.hpp"
#include "results/store/pending_file.hpp"
#include "results/store/skeleton.hpp"

namespace seamark::results {
namespace {

constexpr std::size_t kBytesPerScan = 4U << 20U;

/// Runs calls to HDF5, and reports their failure as damage to the file.
template <class Calls>
void while_reading(const std::string& path, Calls calls) {
  H5::Exception::dontPrint();
  try {
    calls();
  } catch (const H5::Exception& error) {
    throw InputError({path}, "the results file is damaged: " + error.getDetailMsg());
  }
}

std::unique_ptr<H5::H5File> open_results(const std::string& path, Expect expected) {
  if (access(path.c_str(), R_OK) != 0) {
    throw InputError({path}, "cannot be read: " + std::generic_category().message(errno));
  }
  if (!std::filesystem::is_regular_file(path)) throw InputError({path}, "is not a file");
  if (path.ends_with(kPartialSuffix) && expected != Expect::unfinished) {
    throw InputError({path}, "is the unfinished file of a run that is still going or was killed");
  }
  if (H5Fis_hdf5(path.c_str()) <= 0) {
    throw InputError({path},
                     "is not a Seamark results file: it is not HDF5. `seamark run` writes one");
  }
  try {
    return std::make_unique<H5::H5File>(path, H5F_ACC_RDONLY, H5::FileCreatPropList::DEFAULT,
                                        hdf5::file_access());
  } catch (const H5::Exception&) {
    throw InputError({path}, "the file is truncated or damaged; copy it again, or rerun the study");
  }
}

}  // namespace

struct Reader::State {
  void read(int index, const hdf5::Rows& rows, std::span<double> values) const {
    const Field& field = layout.fields.at(index);
    const std::size_t procedures = layout.procedures_of(field);
    if (rows.first < layout.first_held() || rows.first + rows.count > layout.end_held() ||
        rows.first_procedure > procedures || rows.first_procedure + rows.procedures > procedures ||
        values.size() != rows.procedures * rows.count * layout.row_size(field)) {
      throw std::out_of_range(field.path + " does not have the rows asked for");
    }
    if (values.empty()) return;
    while_reading(path, [&] {
      const hdf5::Selection selection(layout, field, rows);
      file->openDataSet(field.path)
          .read(values.data(), H5::PredType::NATIVE_DOUBLE, selection.memory, selection.file);
    });
  }

  std::string path;
  std::unique_ptr<H5::H5File> file;
  Layout layout;
  Provenance provenance;
};

Reader::Reader(const std::filesystem::path& path, Expect expected)
    : state_(std::make_unique<State>()) {
  State& state = *state_;
  state.path = path.string();
  while_reading(state.path, [&] {
    state.file = open_results(state.path, expected);
    const H5::Group root = state.file->openGroup("/");
    const Layout format = hdf5::get_format(state.path, root, expected);
    state.provenance = hdf5::get_provenance(root);
    state.layout = hdf5::read_skeleton(*state.file, format);
  });
}

Reader::~Reader() = default;

const Layout& Reader::layout() const { return state_->layout; }

const Provenance& Reader::provenance() const { return state_->provenance; }

int Reader::field(const std::string& path) const {
  const int index = layout().find(path);
  if (index >= 0) return index;
  throw InputError({state_->path},
                   "the results do not hold " + path +
                       ", which this needs; run the study again with that in its `store`");
}

std::vector<double> Reader::read(int field, int procedure, std::int64_t first,
                                 std::int64_t count) const {
  std::vector<double> values(count * layout().row_size(layout().fields.at(field)));
  state_->read(field, {static_cast<std::size_t>(procedure), 1, first, count}, values);
  return values;
}

void Reader::read(Block& block) const {
  const Layout& wanted = block.layout();
  for (int i = 0; i < static_cast<int>(wanted.fields.size()); ++i) {
    const std::size_t procedures = wanted.procedures_of(wanted.fields[i]);
    state_->read(field(wanted.fields[i].path), {0, procedures, block.first(), block.count()},
                 block.values(i));
  }
}

void Reader::scan(const std::vector<std::string>& paths,
                  const std::function<void(const Block&)>& visit) const {
  Layout part = layout();
  part.fields.clear();
  for (const std::string& path : paths) part.fields.push_back(layout().fields[field(path)]);
  const std::int64_t capacity = Block::capacity_within(part, kBytesPerScan);
  Block block(part, capacity);
  for (std::int64_t first = part.first_held(); first < part.end_held(); first += capacity) {
    block.cover(first, std::min(capacity, part.end_held() - first));
    read(block);
    visit(block);
  }
}

}  // namespace seamark::results
