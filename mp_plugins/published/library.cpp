// Published lobster assessment methods, as procedures. They share their estimators with
// `seamark assess`.
#include <seamark/procedure.hpp>

namespace seamark::mp {
void declare_catch_curve_rules(Library& library);
void declare_fismo_rule(Library& library);
void declare_spr_trigger(Library& library);
void declare_production_rule(Library& library);
}  // namespace seamark::mp

SEAMARK_PLUGIN("published", SEAMARK_PLUGINS_VERSION, library) {
  seamark::mp::declare_catch_curve_rules(library);
  seamark::mp::declare_fismo_rule(library);
  seamark::mp::declare_spr_trigger(library);
  seamark::mp::declare_production_rule(library);
}
