#include "formats/workbook/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <pugixml.hpp>
#include <utility>

#include "core/errors.hpp"
#include "formats/cell_text.hpp"
#include "formats/workbook/zip_archive.hpp"

namespace seamark {
namespace {

constexpr std::string_view kZipSignature = "PK\x03\x04";
constexpr std::string_view kCompoundFileSignature = "\xd0\xcf\x11\xe0";
constexpr std::size_t kMostWorkbookCells = 250'000;
constexpr std::size_t kMostWorkbookText = std::size_t{16} << 20U;
constexpr std::size_t kMostWorksheets = 1000;
constexpr std::ptrdiff_t kMostMarkup = 1'500'000;  // Tags and attributes in one part.
constexpr int kLastWorksheetRow = 1'048'576;
constexpr int kLastWorksheetColumn = 16'384;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

std::vector<pugi::xml_node> xml_children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent) {
    if (without_prefix(child.name()) == name) found.push_back(child);
  }
  return found;
}

pugi::xml_node xml_child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child(
      [&](pugi::xml_node child) { return without_prefix(child.name()) == name; });
}

std::string xml_attribute(pugi::xml_node node, std::string_view name) {
  return node
      .find_attribute([&](pugi::xml_attribute each) { return without_prefix(each.name()) == name; })
      .value();
}

bool xml_flag(pugi::xml_node node, std::string_view name, bool otherwise = false) {
  const std::string value = xml_attribute(node, name);
  return value.empty() ? otherwise : value == "1" || value == "true";
}

void note_hidden_columns(pugi::xml_node root, Worksheet& sheet) {
  std::set<int> visible;
  for (const auto& [row, cells] : sheet.rows) {
    for (const auto& [column, cell] : cells) visible.insert(column);
  }
  for (const pugi::xml_node range : xml_children(xml_child(root, "cols"), "col")) {
    if (!xml_flag(range, "hidden")) continue;
    auto at = visible.lower_bound(std::max(range.attribute("min").as_int(), 1) - 1);
    while (at != visible.end() && *at < range.attribute("max").as_int()) {
      sheet.hidden_columns.insert(*at);
      at = visible.erase(at);
    }
  }
}

/// A library that cannot calculate stores 0 with each formula, and asks for a calculation on load.
void judge_formulas(Worksheet& sheet, bool awaits_calculation, bool is_manual) {
  int formulas = 0;
  int zeros = 0;
  for (auto& [row, cells] : sheet.rows) {
    for (auto& [column, cell] : cells) {
      if (!cell.is_formula || cell.type == WorkbookCell::Type::error) continue;
      const bool is_zero = cell.type == WorkbookCell::Type::number && cell.number == 0.0;
      if (is_zero && awaits_calculation) {
        cell = {WorkbookCell::Type::error, 0.0, std::string(kUncalculatedFormula)};
      } else {
        ++formulas;
        zeros += is_zero ? 1 : 0;
      }
    }
  }
  if (formulas == 0) return;
  if (zeros == formulas) sheet.doubt = "every formula has the saved value 0";
  if (is_manual) sheet.doubt = "the workbook was saved without calculating its formulas";
  if (awaits_calculation) sheet.doubt = "the workbook asks for its formulas to be calculated again";
}

/// A plain string, or the runs of a rich one. A carriage return is stored as _x000D_.
std::string joined_runs(pugi::xml_node item) {
  std::string stored = xml_child(item, "t").text().get();
  for (const pugi::xml_node run : xml_children(item, "r"))
    stored += xml_child(run, "t").text().get();
  constexpr std::string_view kReturn = "_x000D_";
  std::string text;
  for (std::size_t from = 0; from < stored.size();) {
    const std::size_t to = std::min(stored.find(kReturn, from), stored.size());
    text.append(stored, from, to - from);
    from = to + kReturn.size();
  }
  return text;
}

class WorkbookReader {
 public:
  WorkbookReader(std::string_view bytes, const std::string& file)
      : file_(file), archive_(bytes, file) {}

  std::vector<Worksheet> read() {
    const std::string book = main_part();
    std::map<std::string, std::string> sheet_parts;
    for (const Link& link : links_of(book)) {
      if (link.type.ends_with("/worksheet")) sheet_parts[link.id] = link.part;
      if (link.type.ends_with("/chartsheet")) sheet_parts[link.id] = "";
      if (!link.type.ends_with("/sharedStrings") || !strings_.empty()) continue;
      const pugi::xml_document table = load(link.part);
      for (const pugi::xml_node item : xml_children(table.document_element(), "si")) {
        strings_.push_back(joined_runs(item));
      }
    }
    const pugi::xml_document index = load(book);
    const pugi::xml_node calculation = xml_child(index.document_element(), "calcPr");
    std::vector<Worksheet> sheets;
    for (const pugi::xml_node tab :
         xml_children(xml_child(index.document_element(), "sheets"), "sheet")) {
      const std::string& part = sheet_parts[xml_attribute(tab, "id")];
      if (part.empty()) continue;
      if (sheets.size() == kMostWorksheets) too_large(fmt::format("{} sheets", kMostWorksheets));
      sheets.push_back(read_worksheet(xml_attribute(tab, "name"), part, calculation));
      const std::string state = xml_attribute(tab, "state");
      sheets.back().is_hidden = state == "hidden" || state == "veryHidden";
    }
    if (sheets.empty()) throw InputError({file_}, "holds no worksheet; save it as .xlsx");
    return sheets;
  }

 private:
  struct Link {
    std::string id, type, part;
  };

  [[noreturn]] void too_large(const std::string& limit) const {
    throw InputError({file_}, "has more than " + limit +
                                  "; copy what is needed to a new workbook, or save it as CSV");
  }

  pugi::xml_document load(const std::string& part) {
    const std::string xml = archive_.read(part);
    if (std::count_if(xml.begin(), xml.end(), [](char c) { return c == '<' || c == '='; }) >
        kMostMarkup) {
      too_large(fmt::format("{} XML tags and attributes in {}", kMostMarkup, part));
    }
    pugi::xml_document document;
    const pugi::xml_parse_result result = document.load_buffer(
        xml.data(), xml.size(),
        pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata);
    if (!result) archive_.damaged(part + ": " + result.description());
    return document;
  }

  std::vector<Link> links_of(const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    const pugi::xml_document list = load(folder / "_rels" / (part.filename().string() + ".rels"));
    std::vector<Link> links;
    for (const pugi::xml_node link : xml_children(list.document_element(), "Relationship")) {
      if (links.size() > 2 * kMostWorksheets) too_large(fmt::format("{} sheets", kMostWorksheets));
      const std::string target = xml_attribute(link, "Target");
      if (target.size() > 1000) archive_.damaged("a part's name is too long");
      links.push_back({xml_attribute(link, "Id"), xml_attribute(link, "Type"),
                       (folder / target).lexically_normal().relative_path()});
    }
    return links;
  }

  std::string main_part() {
    if (archive_.has("content.xml")) {
      throw InputError({file_}, "is an OpenDocument file (.ods); save it as .xlsx");
    }
    if (archive_.has("xl/workbook.bin")) {
      throw InputError({file_}, "is a binary workbook (.xlsb); save it as .xlsx");
    }
    if (archive_.has("xl/workbook.xml")) return "xl/workbook.xml";
    if (archive_.has("_rels/.rels")) {
      for (const Link& link : links_of("")) {
        if (link.type.ends_with("/officeDocument")) return link.part;
      }
    }
    throw InputError({file_}, "is a zip archive, but not an .xlsx workbook; unpack it first");
  }

  Worksheet read_worksheet(std::string name, const std::string& part, pugi::xml_node calculation) {
    Worksheet sheet{std::move(name), {}};
    const pugi::xml_document document = load(part);
    int row = 0;  // Counted from 1, as in the file. So is the column.
    for (const pugi::xml_node line :
         xml_children(xml_child(document.document_element(), "sheetData"), "row")) {
      row = line.attribute("r").as_int(row + 1);
      if (row < 1 || row > kLastWorksheetRow) archive_.damaged("a row's number is out of range");
      int column = 0;
      for (const pugi::xml_node node : xml_children(line, "c")) {
        column = column_of(node.attribute("r").value(), column + 1);
        WorkbookCell cell = read_cell(node);
        if (cell.type == WorkbookCell::Type::empty) continue;
        cell.is_formula = !xml_child(node, "f").empty();
        if (xml_flag(line, "hidden")) sheet.hidden_rows.insert(row - 1);
        if (++cells_ > kMostWorkbookCells) too_large(fmt::format("{} cells", kMostWorkbookCells));
        text_ += cell.text.size();
        if (text_ > kMostWorkbookText) too_large("16 MB of text");
        if (!sheet.rows[row - 1].emplace(column - 1, std::move(cell)).second) {
          archive_.damaged(fmt::format("row {} has column {} twice", row, column));
        }
      }
    }
    const pugi::xml_node root = document.document_element();
    note_hidden_columns(root, sheet);
    judge_formulas(sheet,
                   xml_flag(calculation, "fullCalcOnLoad") ||
                       xml_flag(xml_child(root, "sheetCalcPr"), "fullCalcOnLoad"),
                   !xml_flag(calculation, "calcCompleted", true) ||
                       (xml_attribute(calculation, "calcMode") == "manual" &&
                        !xml_flag(calculation, "calcOnSave", true)));
    return sheet;
  }

  [[nodiscard]] int column_of(std::string_view reference, int next) const {
    int column = 0;
    for (const char letter : reference.substr(0, 4)) {
      if (letter >= 'A' && letter <= 'Z') column = 26 * column + (letter - 'A' + 1);
    }
    if (reference.empty()) column = next;
    if (column < 1 || column > kLastWorksheetColumn) archive_.damaged("a column is out of range");
    return column;
  }

  [[nodiscard]] WorkbookCell read_cell(pugi::xml_node node) const {
    using Type = WorkbookCell::Type;
    const std::string kind = xml_attribute(node, "t");
    const pugi::xml_node value = xml_child(node, "v");
    const bool formula = !xml_child(node, "f").empty();
    std::string text =
        kind == "inlineStr" ? joined_runs(xml_child(node, "is")) : value.text().get();
    if (text.empty()) {
      const bool gave_no_text = kind == "inlineStr" || (kind == "str" && !value.empty());
      if (!formula || gave_no_text) return {};
      return {Type::error, 0.0, std::string(kUnsavedFormula)};
    }
    if (kind == "e") return {Type::error, 0.0, text};
    if (kind == "b") {
      const bool on = text == "1" || text == "true";
      return {Type::flag, on ? 1.0 : 0.0, on ? "TRUE" : "FALSE"};
    }
    if (kind == "s") {
      const double index = plain_number(text).value_or(-1.0);
      if (index < 0 || index >= static_cast<double>(strings_.size())) {
        archive_.damaged("a cell's text is missing");
      }
      text = strings_[static_cast<std::size_t>(index)];
    } else if (kind.empty() || kind == "n") {
      const std::optional<double> number = plain_number(text);
      if (!number || !std::isfinite(*number)) return {Type::error, 0.0, text};
      return {Type::number, *number, text};
    }
    return {text.empty() ? Type::empty : Type::text, 0.0, text};
  }

  std::string file_;
  ZipArchive archive_;
  std::vector<std::string> strings_;
  std::size_t cells_ = 0;
  std::size_t text_ = 0;
};

}  // namespace

bool is_workbook(std::string_view bytes) {
  return bytes.starts_with(kZipSignature) || bytes.starts_with(kCompoundFileSignature);
}

std::vector<Worksheet> parse_workbook(std::string_view bytes, const std::string& file) {
  if (bytes.starts_with(kCompoundFileSignature)) {
    // An encrypted .xlsx has the same wrapper as an .xls, and names its stream in UTF-16.
    using namespace std::string_view_literals;
    const bool encrypted = bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P"sv) != std::string_view::npos;
    throw InputError({file}, encrypted ? "is encrypted; save it as .xlsx without a password"
                                       : "is in the old Excel format (.xls); save it as .xlsx");
  }
  if (!bytes.starts_with(kZipSignature)) throw InputError({file}, "is not an .xlsx workbook");
  return WorkbookReader(bytes, file).read();
}

}  // namespace seamark
