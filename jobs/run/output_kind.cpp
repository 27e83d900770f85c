#include "jobs/run/output_kind.hpp"

#include <fmt/format.h>

#include <array>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "results/store/pending_file.hpp"
#include "results/store/recognition.hpp"

namespace seamark::jobs {
namespace {

struct OutputFormat {
  const char* what;
  const char* format;
  std::string_view endings;  ///< Each is followed by a space. The first is the usual one.
};

/// In the order of OutputKind.
constexpr std::array<OutputFormat, 6> kOutputFormats{{
    {"a results file", "HDF5", ".h5 .hdf5 .hdf .nc .nc4 "},
    {"a shard", "HDF5", ".h5 .hdf5 .hdf .nc .nc4 "},
    {"a page", "HTML", ".html .htm .txt "},
    {"an export of series", "CSV", ".csv .txt "},
    {"the saved data of a call", "CSV", ".csv .txt "},
    {"a study", "YAML", ".yaml .yml .txt "},
}};

/// Endings that tell people and programs which format a file has. Any other is the user's affair.
constexpr std::string_view kEndingsOfFormats =
    ".h5 .hdf5 .hdf .nc .nc4 .html .htm .csv .txt .yaml .yml .tsv .json .xml .toml .md .tex .rtf "
    ".pdf .ps .eps .doc .docx .odt .ppt .pptx .xls .xlsx .xlsm .xlsb .ods .png .jpg .jpeg .gif "
    ".svg "
    ".tif .tiff .webp .rds .rda .rdata .parquet .feather .arrow .npy .npz .pkl .mat .dta .sav "
    ".sqlite .db .gz .bz2 .xz .zst .zip .tar .tgz .so .c .cpp .r .py .sh .partial .checkpoint ";

const OutputFormat& format_of(OutputKind kind) {
  return kOutputFormats.at(static_cast<std::size_t>(kind));
}

bool ends_in_one_of(const std::filesystem::path& name, std::string_view endings) {
  const std::string ending = lower_case(name.extension().string());
  return !ending.empty() && endings.find(ending + " ") != std::string_view::npos;
}

/// What an existing file holds.
struct Occupant {
  const char* what;  ///< Null if it is not known.
  std::optional<OutputKind> kind = {};
};

Occupant occupant_of_kind(OutputKind kind) { return {format_of(kind).what, kind}; }

/// How the pages of every release start.
constexpr std::string_view kStartOfOwnPage =
    "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:;";

/// Whether the text starts with the mark, or was cut short within it.
bool bears_mark(std::string_view text, std::string_view mark) {
  return text.starts_with(mark) || mark.starts_with(text);
}

/// A crash can leave zeros where the start of a file had not reached the disk.
bool is_remains_of_hdf5(std::string_view text) {
  constexpr std::string_view kSignature = "\211HDF\r\n\32\n";
  return bears_mark(text, kSignature) || bears_mark(text, std::string(kSignature.size(), '\0'));
}

/// From the start of a file that is not HDF5.
Occupant recognise_start(std::string_view text) {
  if (text.starts_with("\177ELF")) return {"a plugin or a program"};
  if (text.starts_with("PK\3\4")) return {"a workbook or an archive"};
  if (text.starts_with("%PDF")) return {"a PDF document"};
  if (bears_mark(text, "Seamark shard ")) return occupant_of_kind(OutputKind::shard);
  if (bears_mark(text, kStartOfOwnPage)) return occupant_of_kind(OutputKind::page);
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::string opening = lower_case(line.substr(0, 14));
  if (opening == "<!doctype html" || opening.starts_with("<html")) {
    return {"a page that Seamark did not write"};
  }
  if (line.starts_with("series,mp,sim,") || line.starts_with("series,sim,") ||
      line == "series,axes,unit,meaning") {
    return occupant_of_kind(OutputKind::series);
  }
  if (line.starts_with("Name,\"") && line.find(", simulation ") != std::string_view::npos) {
    return occupant_of_kind(OutputKind::saved_data);
  }
  const std::string lines = "\n" + std::string(text);
  for (const char* key : {"\nnsim:", "\nstock:", "\nbase:", "\nmodels:", "\nprocedures:"}) {
    if (lines.find(key) != std::string::npos) return occupant_of_kind(OutputKind::study);
  }
  const bool has_cells = line.find_first_of(",;\t") != std::string_view::npos;
  return {has_cells && !line.starts_with('#') ? "a table of data" : nullptr};
}

/// Nothing if the file is absent or empty.
std::optional<Occupant> occupant_of(const std::filesystem::path& file, OutputKind wanted) {
  std::error_code absent;
  if (std::filesystem::file_size(file, absent) == 0 || absent) return std::nullopt;
  std::ifstream stream(file, std::ios::binary);
  if (!stream) return Occupant{"a file that cannot be read"};
  switch (results::recognise_hdf5(file)) {
    case results::Hdf5Contents::results:
      return occupant_of_kind(OutputKind::results);
    case results::Hdf5Contents::shard:
      return occupant_of_kind(OutputKind::shard);
    case results::Hdf5Contents::unreadable:  // Running again is the cure for damaged results.
      return occupant_of_kind(wanted == OutputKind::shard ? wanted : OutputKind::results);
    case results::Hdf5Contents::foreign:
      return Occupant{"an HDF5 file that is not Seamark's"};
    case results::Hdf5Contents::not_hdf5:
      break;
  }
  std::string start(std::size_t{1} << 16U, '\0');
  start.resize(stream.read(start.data(), std::ssize(start)).gcount());
  if ((wanted == OutputKind::results || wanted == OutputKind::shard) && is_remains_of_hdf5(start)) {
    return occupant_of_kind(wanted);
  }
  return recognise_start(start);
}

void refuse_other_kind(const std::filesystem::path& output, const std::filesystem::path& file,
                       OutputKind kind) {
  const auto refuse = [&](const std::string& subject, const char* what) {
    throw InputError(
        {output.string()},
        fmt::format("{} {}, and will not be overwritten by {}; choose another name, or "
                    "remove it first",
                    subject, what, format_of(kind).what));
  };
  if (const auto found = occupant_of(file, kind); found && found->kind != kind) {
    refuse("is", found->what != nullptr ? found->what : "a file of another kind");
  }
  // What a killed command left is taken over, but another's may be a run that can be resumed.
  const std::string temporary = file.string() + results::kPartialSuffix;
  if (const auto found = occupant_of(temporary, kind);
      found && found->kind &&
      std::string_view(format_of(*found->kind).format) != format_of(kind).format) {
    refuse("its unfinished file '" + temporary + "' is", found->what);
  }
}

}  // namespace

void check_output(const std::filesystem::path& output, OutputKind kind) {
  const results::Destination destination = results::find_destination(output);
  if (kind == OutputKind::results || kind == OutputKind::shard) {
    static_cast<void>(results::PendingFile::temporary_of(output));  // It refuses a stream.
  }
  if (!destination.is_stream) refuse_other_kind(output, destination.file, kind);
  const OutputFormat& own = format_of(kind);
  for (const std::filesystem::path& name : {output, destination.file}) {
    if (!ends_in_one_of(name, kEndingsOfFormats) || ends_in_one_of(name, own.endings)) continue;
    const bool wants_pdf = kind == OutputKind::page && ends_in_one_of(name, ".pdf ");
    throw InputError(
        {output.string()},
        fmt::format("{} is written only as {}, not as {}; give it a name that ends in {}{}",
                    own.what, own.format, name.extension().string(),
                    own.endings.substr(0, own.endings.find(' ')),
                    wants_pdf ? ", and print it from a browser" : ""));
  }
}

}  // namespace seamark::jobs
