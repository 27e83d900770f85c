// DLMtool's and SAMtool's procedures that estimate a stock's size or productivity, and advise from
// that.
#include "replicate.hpp"

SEAMARK_PLUGIN("assessment", SEAMARK_PLUGINS_VERSION, library) {
  seamark::mp::declare_abundance_rules(library);
  seamark::mp::declare_dcac_rules(library);
  seamark::mp::declare_reduction_rules(library);
  seamark::mp::declare_catch_msy(library);
  seamark::mp::declare_age_rules(library);
  seamark::mp::declare_delay_difference_rules(library);
  seamark::mp::declare_sca_rules(library);
}
