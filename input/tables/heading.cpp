#include "input/tables/heading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <span>

#include "formats/cell_text.hpp"
#include "input/tables/units.hpp"

namespace seamark::input {
namespace {

/// Each list is separated by bars.
struct RoleWords {
  std::string_view role;
  std::string_view words;        ///< Any of these may stand among other words...
  std::string_view unless;       ///< ...but not with one of these.
  std::string_view short_forms;  ///< These must be the whole stem.
};

constexpr auto kRoleWords = std::to_array<RoleWords>({
    {"year", "", "",
     "years|yr|yrs|season|fishing year|fishing season|fish year|calendar year|fyear|tsyear|"
     "a\u00f1o|ano|anio|ann\u00e9e|annee|jahr"},
    {"season", "", "", "fishing season"},
    {"catch", "catch|catches|landings|landed|removals|totalcatch",
     "by|bycatch|discard|discards|discarded|released|per|rate|limit|quota|tac|allowable|advice|"
     "target|cpue|index|effort|year|date|age|length|mean|average",
     "ct|c|obs c|tc|yield|harvest|caught|landing|captura|capturas|captures"},
    {"index", "index|cpue|lpue|catch per|catch rate", "year|row|recruitment|recruit|recruits",
     "bt|it|i|obs i|ind|survey|abundance|biomass|relative abundance|survey biomass|indice"},
    {"effort", "effort", "per|catch|cpue",
     "e|nets|traps|pots|hooks|hours|trips|hauls|sets|tows|pulls|trap pulls|trap hauls|pot lifts|"
     "trap nights|net nights|days fished|fishing days|boat days|hours fished|esfuerzo"},
    {"mean_weight", "mean weight|average weight|avg weight|mean wt|avg wt|meanweight", "",
     "weight|wt|mw|wbar"},
    {"mpa", "", "", "mpa share|reserve|reserves|reserve share"},
    {"length", "length|lengths|lngt|len|midlength|midlengths", "mean|average|modal|frequency|freq",
     "l|tl|fl|cl|sl|cw|size|size class|size bin|bin|bins|class|mid|mids|midpoint|midpoints|lmids|"
     "lmid|carapace width|talla|longitud|longueur|taille"},
    {"count", "count|counts|frequency|freq", "",
     "n|no|num|number|numbers|number of fish|n fish|nfish|fish|animals|individuals|catch|"
     "number measured|frecuencia"},
    {"sex", "", "", "gender|sexo|sexe"},
});

constexpr std::string_view kDerivedWords =
    "cv|se|sd|stdev|stderr|sigma|var|variance|error|err|ci|lcl|ucl|lwr|upr|log|ln|cumulative|cum|"
    "predicted|pred|fitted|residual|residuals|id|flag|code|percent|percentage|pct|share|"
    "proportion|prop|ratio|price|value|revenue|usd|eur";
/// Of a length, these name the edges of its class.
constexpr std::string_view kLimitWords = "lower|upper|low|high|lo|hi|min|max";

bool any_listed(std::string_view list, const auto& test) {
  while (!list.empty()) {
    const std::size_t end = std::min(list.find('|'), list.size());
    if (test(list.substr(0, end))) return true;
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return false;
}

std::string joined_words(std::span<const std::string> words) {
  return fmt::to_string(fmt::join(words, " "));
}

/// As "kg/trap" is, and "t/yr" is not.
bool is_rate(std::string_view unit) {
  const Heading words(unit);
  return (unit.find('/') != std::string_view::npos || words.mentions("per")) &&
         !words.mentions("y|yr|year|season|annum");
}

/// Whether one letter was added, lost or changed, or two were swapped, after the first.
bool is_one_slip(std::string_view typed, std::string_view word) {
  constexpr std::size_t kShortestWord = 5;
  if (word.size() < kShortestWord || typed.front() != word.front()) return false;
  while (!typed.empty() && !word.empty() && typed.front() == word.front()) {
    typed.remove_prefix(1);
    word.remove_prefix(1);
  }
  while (!typed.empty() && !word.empty() && typed.back() == word.back()) {
    typed.remove_suffix(1);
    word.remove_suffix(1);
  }
  return (typed.size() < 2 && word.size() < 2) ||
         (typed.size() == 2 && word.size() == 2 && typed[0] == word[1] && typed[1] == word[0]);
}

}  // namespace

std::string spelling_hint(std::string_view typed, const std::vector<std::string>& known) {
  const std::vector<std::string> given = words_in(typed);
  for (const std::string& name : known) {
    const std::vector<std::string> words = words_in(name);
    if (words.size() != given.size()) continue;
    const auto [ours, theirs] = std::mismatch(given.begin(), given.end(), words.begin());
    if (ours != given.end() && is_one_slip(*ours, *theirs) &&
        std::equal(ours + 1, given.end(), theirs + 1)) {
      return "; did you mean '" + name + "'?";
    }
  }
  return {};
}

std::string column_key(std::string_view name) {
  std::string key = folded_name(name);
  std::replace(key.begin(), key.end(), ' ', '_');
  return key;
}

std::vector<std::string> words_in(std::string_view name) {
  enum class Kind { other, digit, small, capital };
  std::string spaced;
  Kind before = Kind::other;
  for (const char c : name) {
    Kind kind = Kind::other;
    if (c >= '0' && c <= '9') kind = Kind::digit;
    if (c >= 'A' && c <= 'Z') kind = Kind::capital;
    if ((c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) > 127) kind = Kind::small;
    if ((kind == Kind::digit) != (before == Kind::digit) ||
        (kind == Kind::capital && before == Kind::small)) {
      spaced += ' ';
    }
    spaced += kind == Kind::other ? ' ' : c;
    before = kind;
  }
  std::vector<std::string> words;
  for (const char c : ' ' + folded_name(spaced)) {
    if (c == ' ') words.emplace_back();
    if (c != ' ') words.back() += c;
  }
  std::erase(words, "");
  return words;
}

bool is_listed(std::string_view text, std::string_view list) {
  return any_listed(list, [&](std::string_view each) { return each == text; });
}

Heading::Heading(std::string_view name) {
  constexpr std::size_t kLongestHeading = 200;
  constexpr std::size_t kMostUnitWords = 4;
  name = name.substr(0, kLongestHeading);
  const std::size_t open = name.find_last_of("([");
  if (open != std::string_view::npos && (name.ends_with(')') || name.ends_with(']'))) {
    unit = without_padding(name.substr(open + 1, name.size() - open - 2));
    stem = joined_words(words_in(name.substr(0, open)));
    return;
  }
  const std::vector<std::string> words = words_in(with_powers_in_words(name));
  std::size_t kept = words.size() > kMostUnitWords ? words.size() - kMostUnitWords : 1;
  // A plain 1000 at the end may be the number of an area.
  const auto is_unit = [](const std::string& ending) {
    return known_unit(ending) || (is_bare_multiple(ending) && !plain_number(ending));
  };
  while (kept < words.size() && !is_unit(joined_words(std::span(words).subspan(kept)))) ++kept;
  kept = std::min(kept, words.size());
  stem = joined_words(std::span(words).first(kept));
  if (kept + 1 < words.size() && words[kept] == "in") ++kept;
  unit = joined_words(std::span(words).subspan(kept));
}

bool Heading::mentions(std::string_view list) const {
  const std::string padded = ' ' + stem + ' ';
  return any_listed(list, [&](std::string_view each) {
    return padded.find(' ' + std::string(each) + ' ') != std::string::npos;
  });
}

bool is_derived(const Heading& heading) {
  return heading.mentions(kDerivedWords) || heading.unit == "%" ||
         Heading(heading.unit).mentions(kDerivedWords);
}

RoleFit role_fit(const Heading& heading, std::string_view role) {
  if (role == "catch" && is_rate(heading.unit)) return RoleFit::none;
  if (role == "index" && heading.stem == "catch" && is_rate(heading.unit)) return RoleFit::in_words;
  if (heading.stem == joined_words(words_in(role))) {
    return is_derived(heading) ? RoleFit::none : RoleFit::by_name;
  }
  const auto* const known = std::find_if(kRoleWords.begin(), kRoleWords.end(),
                                         [&](const RoleWords& each) { return each.role == role; });
  if (known == kRoleWords.end()) return RoleFit::none;
  if (is_listed(heading.stem, known->short_forms)) return RoleFit::short_form;
  const bool fits = heading.mentions(known->words) && !heading.mentions(known->unless) &&
                    !is_derived(heading) && (role == "length" || !heading.mentions(kLimitWords));
  return fits ? RoleFit::in_words : RoleFit::none;
}

}  // namespace seamark::input
