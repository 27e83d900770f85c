// Whether meeting the objectives is a procedure's own doing. It is not if the procedure gave no
// advice, or if the cap on F did the protecting.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace seamark::results {

struct Scorecard;

/// Why a procedure is kept out of the answer, whatever its scores.
enum class Doubt {
  none,
  no_advice,         ///< Its calls mostly fail, or none sets anything.
  undeclared_item,   ///< It reads an item that it does not declare, and so is never shown.
  quota_not_caught,  ///< The catch that it asks for mostly cannot be taken.
  held_by_cap,       ///< The cap on F held it back.
  unlimited_passes,  ///< An unlimited quota would protect the stock too.
  fails_where_told,  ///< The same, and it fails in a model in which that quota does too.
};

struct Reliance {
  Doubt doubt = Doubt::none;
  std::string cause = {};  ///< A clause, such as "100% of its calls gave no valid advice".
};

/// "Mostly" is more than this share of calls or years.
inline constexpr double kMostly = 0.5;

/// The word for it in CSV and JSON. Empty for none.
[[nodiscard]] std::string name_of(Doubt doubt);

/// A clause, such as "gave no advice in a, b".
[[nodiscard]] std::string doubt_in_models(Doubt doubt, const std::string& models);

/// From the figures and verdicts of a card, and the finished cards of its models.
[[nodiscard]] Reliance reliance_of(const Scorecard& card, std::size_t procedure);

/// Sentences on the procedures that are kept out of the answer although they meet every objective,
/// or because they gave no advice. `labels` has each procedure as it should be shown.
[[nodiscard]] std::vector<std::string> withheld_in_words(const Scorecard& card,
                                                         const std::vector<std::string>& labels);

}  // namespace seamark::results
