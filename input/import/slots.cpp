#include "input/import/slots.hpp"

#include <array>

#include "core/names.hpp"

namespace seamark::importer {
namespace {
namespace listed {

using enum Part;
using enum Form;

// clang-format off
constexpr auto kSlots = std::to_array<Slot>({
    {"Name", stock, text}, {"Common_Name", stock, text}, {"Species", stock, text},
    {"Source", stock, text},
    {"maxage", stock, single}, {"R0", stock, single}, {"SRrel", stock, single},
    {"a", stock, single}, {"b", stock, single},
    {"M", stock, special}, {"M2", stock, special},
    {"Mexp", stock, pair}, {"Msd", stock, pair}, {"Mgrad", stock, pair}, {"h", stock, pair},
    {"Perr", stock, pair}, {"AC", stock, pair}, {"recgrad", stock, pair}, {"Period", stock, pair},
    {"Amplitude", stock, pair}, {"Linf", stock, pair}, {"K", stock, pair}, {"t0", stock, pair},
    {"LenCV", stock, pair}, {"Ksd", stock, pair}, {"Kgrad", stock, pair}, {"Linfsd", stock, pair},
    {"Linfgrad", stock, pair}, {"L50", stock, pair}, {"L50_95", stock, pair}, {"D", stock, pair},
    {"Fdisc", stock, pair}, {"Size_area_1", stock, pair}, {"Frac_area_1", stock, pair},
    {"Prob_staying", stock, pair},
    {"ageM", stock, retired}, {"ageMsd", stock, retired}, {"ageMgrad", stock, retired},

    {"Name", fleet, text}, {"Source", fleet, text},
    {"nyears", fleet, single}, {"CurrentYr", fleet, single},
    {"Spat_targ", fleet, pair}, {"Esd", fleet, pair, "Fsd"}, {"qinc", fleet, pair},
    {"qcv", fleet, pair}, {"L5", fleet, pair}, {"LFS", fleet, pair}, {"Vmaxlen", fleet, pair},
    {"LR5", fleet, pair}, {"LFR", fleet, pair}, {"Rmaxlen", fleet, pair}, {"DR", fleet, pair},
    {"EffYears", fleet, special}, {"EffLower", fleet, special}, {"EffUpper", fleet, special},
    {"isRel", fleet, special}, {"MPA", fleet, special}, {"SelYears", fleet, special},
    {"AbsSelYears", fleet, special}, {"L5Lower", fleet, special}, {"L5Upper", fleet, special},
    {"LFSLower", fleet, special}, {"LFSUpper", fleet, special}, {"VmaxLower", fleet, special},
    {"VmaxUpper", fleet, special},
    {"Fgrad", fleet, retired},

    {"Name", obs, text}, {"Source", obs, text},
    {"Cobs", obs, pair}, {"CAA_nsamp", obs, pair}, {"CAA_ESS", obs, pair}, {"CAL_nsamp", obs, pair},
    {"CAL_ESS", obs, pair}, {"Iobs", obs, pair}, {"Btobs", obs, pair, "Btcv"},
    {"Btbiascv", obs, pair, "Btbias"}, {"beta", obs, pair}, {"Dobs", obs, pair, "Dcv"},
    {"Recbiascv", obs, pair, "Reccv"}, {"Eobs", obs, pair},
    {"Cbiascv", obs, single, "Ccv"}, {"LenMbiascv", obs, single, "LenMcv"},
    {"Mbiascv", obs, single, "Mcv"}, {"Kbiascv", obs, single, "Kcv"},
    {"t0biascv", obs, single, "t0cv"}, {"Linfbiascv", obs, single, "Linfcv"},
    {"LFCbiascv", obs, single, "LFCcv"}, {"LFSbiascv", obs, single, "LFScv"},
    {"FMSY_Mbiascv", obs, single, "FMSY_Mcv"}, {"BMSY_B0biascv", obs, single, "BMSY_B0cv"},
    {"Irefbiascv", obs, single, "Irefcv"}, {"Crefbiascv", obs, single, "Crefcv"},
    {"Brefbiascv", obs, single, "Brefcv"}, {"hbiascv", obs, single, "hcv"},
    {"Dbiascv", obs, single}, {"sigmaRbiascv", obs, single}, {"Ebiascv", obs, single},
    {"Ibiascv", obs, retired, "Icv"}, {"FMSYbiascv", obs, retired, "FMSYcv"},
    {"CALcv", obs, retired}, {"B0cv", obs, retired}, {"ageMcv", obs, retired},
    {"rcv", obs, retired}, {"Fgaincv", obs, retired}, {"A50cv", obs, retired},
    {"Fcurbiascv", obs, retired}, {"Fcurcv", obs, retired}, {"maxagecv", obs, retired},

    {"Name", imp, text}, {"Source", imp, text},
    {"TACFrac", imp, pair}, {"TACSD", imp, pair}, {"TAEFrac", imp, pair, "EFrac"},
    {"TAESD", imp, pair, "ESD"}, {"SizeLimFrac", imp, pair}, {"SizeLimSD", imp, pair},
    {"DiscMort", imp, retired},

    {"Name", om, text}, {"Agency", om, text}, {"Region", om, text}, {"Sponsor", om, text},
    {"Source", om, text},
    {"nsim", om, single}, {"proyears", om, single}, {"interval", om, single}, {"pstar", om, single},
    {"maxF", om, single}, {"reps", om, single}, {"seed", om, single},
    {"Latitude", om, retired}, {"Longitude", om, retired},
});
// clang-format on

}  // namespace listed
}  // namespace

std::span<const Slot> slots() { return listed::kSlots; }

const Slot* find_slot(Part part, std::string_view label) {
  const std::string wanted = folded(label);
  if (wanted.empty()) return nullptr;
  for (const Slot& slot : slots()) {
    if (slot.part == part && (folded(slot.name) == wanted || folded(slot.old_name) == wanted)) {
      return &slot;
    }
  }
  return nullptr;
}

std::string_view part_name(Part part) {
  constexpr std::array<std::string_view, 5> kNames{"Stock", "Fleet", "Obs", "Imp", "OM"};
  return kNames[static_cast<std::size_t>(part)];
}

std::string folded(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
  return letters;
}

}  // namespace seamark::importer
