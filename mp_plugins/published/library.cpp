// Published lobster assessment methods, as procedures. They share their estimators with
// `seamark assess`.
#include <seamark/procedure.hpp>

SEAMARK_PLUGIN("published", SEAMARK_PLUGINS_VERSION, library) { static_cast<void>(library); }
