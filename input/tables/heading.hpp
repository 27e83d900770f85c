// What the name of a column says: its words, its unit, and the role that they suggest.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seamark::input {

/// The form in which the names of columns are compared: "Mean weight" is "mean_weight".
[[nodiscard]] std::string column_key(std::string_view name);

/// The words and whole numbers in a name, in lower case: "TotalCatch_2" has total, catch and 2.
[[nodiscard]] std::vector<std::string> words_in(std::string_view name);

/// Whether the text is one of those in a list such as "year|yr".
[[nodiscard]] bool is_listed(std::string_view text, std::string_view list);

/// "Catch (kg)", "catch_kg" and "Catch in kg" all have the stem "catch" and the unit "kg".
struct Heading {
  std::string stem;  ///< Words with one space between them.
  std::string unit;  ///< Whatever is in brackets, or else a known unit at the end. May be empty.

  explicit Heading(std::string_view name);
  /// Whether a word or phrase of a list such as "cv|per unit" is in the stem, as whole words.
  [[nodiscard]] bool mentions(std::string_view list) const;
};

/// How well a heading fits a role, such as "catch". Parts of words never count.
enum class RoleFit {
  none,
  short_form,  ///< As "ct" does. It counts only if no column fits better.
  in_words,    ///< As "landings" and "total_catch" do, but not "bycatch" or "catch_cv".
  by_name      ///< As "Catch (t)" does.
};

[[nodiscard]] RoleFit role_fit(const Heading& heading, std::string_view role);

/// "; did you mean 'X'?" if a name differs from a known one by a slip in one long word, or else "".
/// Names of quantities that differ by more, such as MSY and M, mean different things.
[[nodiscard]] std::string spelling_hint(std::string_view typed,
                                        const std::vector<std::string>& known);

/// Whether the heading names a measure of error, a share or a price, or the like.
[[nodiscard]] bool is_derived(const Heading& heading);

}  // namespace seamark::input
