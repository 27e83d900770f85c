// DLMtool's rules that set a TAC or effort straight from catches, an index or lengths.
#include "common.hpp"

SEAMARK_PLUGIN("empirical", SEAMARK_PLUGINS_VERSION, library) {
  seamark::mp::declare_catch_rules(library);
  seamark::mp::declare_slope_rules(library);
  seamark::mp::declare_ratio_rules(library);
  seamark::mp::declare_reference_index_rules(library);
  seamark::mp::declare_target_rules(library);
  seamark::mp::declare_length_ratio_rules(library);
  seamark::mp::declare_production_rules(library);
  seamark::mp::declare_smoothed_rules(library);
  seamark::mp::declare_effort_rules(library);
}
