#include "jobs/fit/over_study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "formats/cell_text.hpp"
#include "formats/yaml/yaml.hpp"
#include "input/study/named_files.hpp"
#include "input/study/sets/merge.hpp"
#include "input/tables/heading.hpp"

namespace seamark::jobs {
namespace {

constexpr std::string_view kKept =
    "sexes|L50|L50_95|age_mature|a|b|Perr_corrected|Perr_resample|Perr_block|recgrad|regimes|"
    "MSY_years|observed|qinc|qcv|tac_share|qvar";
constexpr std::string_view kKeptWithAreas = "area_size|Spat_targ|tac_split|closures|MPA|saturation";
/// A fit has nothing in the place of these. It replaces all the rest.
constexpr std::string_view kLost =
    "Msd|Mgrad|Ksd|Linfsd|Kgrad|Linfgrad|Marray|Linfarray|Karray|Period|Amplitude|Size_area_1|"
    "Frac_area_1|Prob_staying|movement|LR5|LFR|Rmaxlen|DR|Finit|SelYears|MSY_mix|closures|MPA|"
    "tac_split|saturation|sel_shift_mean|sel_shift_sd|sel_small_sd|recruit_share_sd";

/// Whether a key of `cpars` belongs to the stock or a fleet.
bool is_of_fishery(const std::string& key) {
  const auto declared = std::ranges::find(om::declarations(), key, &om::Declaration::name);
  if (declared == om::declarations().end())
    return input::is_listed(key, "Perr_y|Marray|Linfarray|Karray|Find");
  return declared->section == om::Section::stock || declared->section == om::Section::fleet;
}

/// Whether the key does nothing anyway.
bool is_idle(const Node& node) {
  const Node* value = node.is_map() ? node.find("value") : &node;
  return value != nullptr && std::ranges::all_of(value->one_or_many(), [&](const Node& each) {
           return each.text == "false" ||
                  plain_number(each.text) == (node.name == "Rmaxlen" ? 1.0 : 0.0);
         });
}

class Pruner {
 public:
  Pruner(const age_model::Specification& spec, const importer::Assessment& made)
      : spec_(spec), made_(made) {}

  void prune(Node* section, bool is_cpars = false) {
    if (section == nullptr) return;
    std::erase_if(section->children, [&](const Node& entry) {
      const std::string& key = entry.name;
      const bool is_replaced = made_.has("stock." + key) || made_.arrays.contains(key);
      if (!is_replaced && (input::is_listed(key, kKept) || (is_cpars && !is_of_fishery(key)) ||
                           (spec_.areas > 1 && input::is_listed(key, kKeptWithAreas))))
        return false;
      if (input::is_listed(key, kLost) && !is_idle(entry) && !is_estimated(key)) lost.insert(key);
      return true;
    });
  }

  std::set<std::string> lost;

 private:
  [[nodiscard]] bool is_estimated(const std::string& key) const {
    if (key == "recruit_share_sd") return spec_.share_deviations.years.size() > 0;
    return key.starts_with("sel_shift") && std::ranges::any_of(spec_.gears, [](const auto& gear) {
             return gear.shifts.years.size() > 0;
           });
  }

  const age_model::Specification& spec_;
  const importer::Assessment& made_;
};

}  // namespace

std::string laid_over_study(const input::FitInput& input, const std::string& fitted,
                            const std::filesystem::path& folder, importer::Assessment& made) {
  Findings findings;
  Node root = parse_yaml(input.study ? input.study->resolved_text : "{}",
                         {input.study_path.string()}, findings);
  Pruner pruner(input.spec, made);
  pruner.prune(root.find("stock"));
  pruner.prune(root.find("fleet"));
  pruner.prune(root.find("cpars"), true);
  if (Node* fleets = root.find("fleets")) {
    for (Node& fleet : fleets->children) pruner.prune(&fleet);
    if (fleets->children.size() == 1) {
      input::lay_over(*root.find("fleet"), fleets->children.front(), findings);
      root.erase("fleets");
    }
  }
  Node* surveys = root.find("obs") != nullptr ? root.find("obs")->find("surveys") : nullptr;
  for (const age_model::Index& index : input.spec.indices) {
    Node* own = surveys != nullptr ? surveys->find(index.name) : nullptr;
    for (const char* key : {"selectivity", "L5", "LFS", "Vmaxlen", "SL50", "SL95"}) {
      if (own != nullptr) own->erase(key);
    }
  }
  for (const char* key : {"published", "data"}) root.erase(key);
  for (const input::NamedFile& file : input::named_files(root)) {
    const std::filesystem::path path = input.study_path.parent_path() / file.name->text;
    file.name->text =
        std::filesystem::proximate(path, std::filesystem::absolute(folder / ".")).string();
  }
  Node over = parse_yaml(fitted, {"the fitted keys"}, findings);
  if (const Node* own = root.find("procedures"); own != nullptr && !own->children.empty())
    over.erase("procedures");
  for (const char* key : {"name", "weight_unit"}) {
    if (root.find(key) != nullptr) over.erase(key);
  }
  input::lay_over(root, over, findings);
  if (!pruner.lost.empty()) {
    made.remark(
        importer::Remark::warning,
        fmt::format("A fit has nothing like the study's {}, so the new study is without them.",
                    listed({pruner.lost.begin(), pruner.lost.end()})));
  }
  return emit_yaml(root);
}

}  // namespace seamark::jobs
