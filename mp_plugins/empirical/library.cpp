// DLMtool's rules that set a TAC straight from catches, an index or mean lengths.
#include "common.hpp"

SEAMARK_PLUGIN("empirical", SEAMARK_PLUGINS_VERSION, library) {
  seamark::mp::declare_catch_rules(library);
  seamark::mp::declare_slope_rules(library);
  seamark::mp::declare_target_rules(library);
}
