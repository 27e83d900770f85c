// What an assessment found, and its page.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "core/table.hpp"
#include "report/kit/html.hpp"

namespace seamark::report {

struct Quantity {
  std::string name;
  Cell value;
  std::string meaning;  ///< If empty, the row is for CSV and JSON alone.
};

struct Assessment {
  std::string title;
  std::string source;                         ///< The method's publication, in a line.
  std::vector<std::filesystem::path> inputs;  ///< Which the page may not replace.
  std::vector<Quantity> quantities;           ///< The rows of CSV and JSON.
  std::vector<std::string> warnings;          ///< For standard error, and the top of the page.
  Table details;                              ///< If it has rows, it follows in the text and page.
  std::function<void(Page&)> draw;            ///< Adds the figures. Called only for a page.

  [[nodiscard]] Table plain() const;      ///< Every quantity and its value.
  [[nodiscard]] Table explained() const;  ///< Those that have a meaning, with it.
};

[[nodiscard]] std::string assessment_page(const Assessment& assessment);

}  // namespace seamark::report
