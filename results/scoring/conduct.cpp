#include "results/scoring/conduct.hpp"

#include <numeric>
#include <sstream>

namespace seamark::results {
namespace {

std::string names_of_bits(std::uint64_t bits, const std::string& meaning) {
  std::istringstream listed(meaning.substr(meaning.rfind(':') + 1));
  std::string names;
  for (std::string name; bits != 0 && std::getline(listed >> std::ws, name, ','); bits >>= 1U) {
    if ((bits & 1U) != 0) names += (names.empty() ? "" : ", ") + name;
  }
  return names.empty() ? "an item" : names;
}

}  // namespace

void add_conduct(const Block& block, std::vector<Conduct>& conduct) {
  const Layout& layout = block.layout();
  const int undeclared = layout.find(kUndeclaredPath);
  if (undeclared < 0 || layout.find(kIdleCallsPath) < 0) return;
  for (int mp = 0; mp < std::ssize(conduct); ++mp) {
    const auto total = [&](const char* path) {
      const std::span<const double> counts = block.rows(layout.find(path), mp);
      return std::accumulate(counts.begin(), counts.end(), 0.0);
    };
    Conduct& own = conduct[mp];
    own.valid_calls += total("/events/advice_calls") - total("/events/failed_advice");
    own.idle_calls += total(kIdleCallsPath);
    for (const double bits : block.rows(undeclared, mp)) {
      if (bits > 0.0 && bits < 0x1p53) own.undeclared |= static_cast<std::uint64_t>(bits);
    }
    if (own.undeclared == 0) continue;
    own.undeclared_names = names_of_bits(own.undeclared, layout.fields[undeclared].meaning);
  }
}

}  // namespace seamark::results
