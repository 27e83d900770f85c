#include "input/study/model/catch_names.hpp"

#include <algorithm>
#include <set>

#include "input/tables/heading.hpp"
#include "input/tables/rows.hpp"
#include "input/tables/units.hpp"

namespace seamark::input {
namespace {

constexpr std::string_view kCatchWords = "catch|catches|landings|landed|removals";
constexpr std::string_view kOtherQuantities =
    "effort|cpue|lpue|index|survey|biomass|abundance|ssb|recruits|recruitment|bycatch|by catch|"
    "discard|discards|discarded|released|tac|quota|limit|advice|per|rate|length|age|mean|average|"
    "temperature|temp|sst|vessels|boats|fishers|licences|licenses|permits|days|hours|trips|hooks|"
    "traps|pots|nets|hauls|month|quarter|week|date|year|mortality|lower|upper|min|max|"
    "pulls|lifts|sets|tows|dives|nights|soak|kw|kwdays|tonnage|crew|fishermen|cost|income|dollars|"
    "euros|marees|mar\u00e9es|sorties|jours|heures|navires|bateaux|casiers|valeur|prix|pue|"
    "esfuerzo|esforco|esfor\u00e7o|viajes|viagens|mareas|dias|d\u00edas|horas|lances|barcos|"
    "embarcaciones|trampas|valor|precio|biomasa|biomasse|descartes|rejets|cuota|aufwand|innsats|"
    "sforzo";
/// Parts of a catch that are not areas.
constexpr std::string_view kOtherParts =
    "fleet|gear|trawl|trawls|longline|gillnet|seine|line|trap|pot|dive|commercial|recreational|"
    "rec|comm|artisanal|industrial|subsistence|foreign|domestic|male|males|female|females|"
    "reported|unreported|illegal|official|estimated|revised|old|new|alt|alternative";
constexpr std::string_view kWordsOfTotals =
    "total|totals|grand|sum|all|areas|annual|ct|yt|yield|harvest|landing|caught|production|weight|"
    "wt|live|whole|round|quantity|amount|debarquement|debarquements|d\u00e9barquement|"
    "d\u00e9barquements|capture|captures|prises|poids|captura|capturas|desembarque|desembarques|"
    "desembarcos|peso|toneladas|fang|fangst|anlandungen|landinger|vangst|catture|sbarchi";
constexpr std::string_view kWordsOfNumbers =
    "number|numbers|num|count|counts|individuals|animals|pieces|nombre|numero|n\u00famero|anzahl";
constexpr std::string_view kWordsOfAreas =
    "area|subarea|zone|region|division|district|block|stratum|zona|north|south|east|west|northern|"
    "southern|eastern|western|northeast|northwest|southeast|southwest|ne|nw|se|sw|middle|mid|"
    "central|centre|center|inshore|offshore|nearshore|inner|outer|inside|outside|shallow|deep|"
    "open|closed|reserve|mpa|coast|bay|island|islands|nord|sud|est|ouest|norte|sur|este|oeste";

std::string lone_letters(const std::vector<std::string>& names) {
  std::string letters;
  for (const std::string& name : names) {
    if (const Heading heading(name); heading.stem.size() == 1 && !plain_number(heading.stem))
      letters += heading.stem;
  }
  return letters;
}

/// Whether the names of one letter are the symbols of equations: C, Y or L for the catch, E or f
/// for effort, I or U for an index, B, N and R for biomass, numbers and recruits.
bool are_symbols(const std::vector<std::string>& names) {
  const std::string letters = lone_letters(names);
  const bool has_catch = letters.find_first_of("cyl") != std::string::npos;
  return letters.find_first_not_of(has_catch ? "cylefiubnr" : "fu") == std::string::npos;
}

bool counts_animals(const std::string& name) {
  const Heading heading(name);
  const std::optional<Unit> unit = known_unit(heading.unit);
  if (unit) return unit->dimension == Dimension::count;
  return heading.mentions(kWordsOfNumbers) || Heading(heading.unit).mentions(kWordsOfNumbers) ||
         is_listed(heading.stem, "no|nos|nr|nb|n fish|fish|catch n|catch no") ||
         is_listed(heading.unit, "n|no|no.|#|fish");
}

CatchName judge_catch_name(const std::string& name, bool letters_are_symbols) {
  const Heading heading(name);
  if (heading.stem.size() == 1) {
    if (!letters_are_symbols || plain_number(heading.stem)) return CatchName::part;
    return is_listed(heading.stem, "c|y|l") ? CatchName::total : CatchName::other;
  }
  const bool is_catch = role_fit(heading, "catch") != RoleFit::none;
  if (is_derived(heading) || heading.mentions(kOtherQuantities) ||
      (!is_catch && heading.mentions(kCatchWords)) || grouping_of(name) != Grouping::none ||
      role_fit(heading, "index") != RoleFit::none || role_fit(heading, "effort") != RoleFit::none ||
      is_listed(heading.stem, "et|ft|ut|nt|eff") || is_listed(heading.unit, "$|\u20ac|\u00a3") ||
      Heading(heading.unit).mentions("days|hours|trips|hooks|dollars|euros")) {
    return CatchName::other;
  }
  if (known_unit(name)) return CatchName::total;
  const std::vector<std::string> words = words_in(heading.stem);
  const bool is_total = std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return is_listed(word, kCatchWords) || is_listed(word, kWordsOfTotals);
  });
  // Brackets may hold the area's name, as in "Catch (north)".
  const bool is_unit = heading.unit.empty() || known_unit(heading.unit) ||
                       is_bare_multiple(heading.unit) ||
                       heading.unit.find('/') != std::string::npos;
  return is_total && is_unit ? CatchName::total : CatchName::part;
}

}  // namespace

std::vector<CatchName> judge_catch_names(const std::vector<std::string>& names) {
  const bool symbols = are_symbols(names);
  std::vector<CatchName> kinds;
  bool has_weight = false;
  for (const std::string& name : names) {
    kinds.push_back(judge_catch_name(name, symbols));
    has_weight = has_weight || (kinds.back() != CatchName::other && !counts_animals(name));
  }
  for (std::size_t i = 0; has_weight && i < names.size(); ++i) {
    if (counts_animals(names[i])) kinds[i] = CatchName::other;
  }
  return kinds;
}

bool names_an_area(std::string_view name) {
  const Heading heading(name);
  const std::vector<std::string> words =
      words_in(known_unit(heading.unit) ? std::string_view(heading.stem) : name);
  const auto is_area = [](const std::string& word) { return is_listed(word, kWordsOfAreas); };
  const auto is_label = [](const std::string& word) {
    return plain_number(word) || is_listed(word, kCatchWords) ||
           is_listed(word, "a|b|c|d|n|s|e|w|z|i|ii|iii|iv|v|vi|vii|viii|ix|x");
  };
  return std::any_of(words.begin(), words.end(), is_area) ||
         (std::all_of(words.begin(), words.end(), is_label) &&
          !(words.size() > 1 && is_listed(words.front(), "v|x")));
}

bool name_areas(const std::vector<std::string>& names) {
  const std::string letters = lone_letters(names);
  const bool may_be_symbols = letters.size() == 2 && !is_listed(letters, "ab|ba|ns|sn|we|ew");
  return !may_be_symbols && std::all_of(names.begin(), names.end(), names_an_area);
}

bool name_other_parts(const std::vector<std::string>& names) {
  std::set<std::string> in_units;
  return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
    const Heading heading(name);
    return heading.mentions(kOtherParts) || Heading(heading.unit).mentions(kOtherParts) ||
           (known_unit(heading.unit) && !in_units.insert(heading.stem).second);
  });
}

}  // namespace seamark::input
