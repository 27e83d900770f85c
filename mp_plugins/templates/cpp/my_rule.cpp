// A management procedure for Seamark: the TAC follows the index.
#include <algorithm>
#include <seamark/procedure.hpp>

namespace mp = seamark::mp;

namespace {

/// TAC = previous TAC * (1 + change), where change = gain * (recent / historical - 1), limited to
/// +-cap. `recent` is the mean index of the last three years, and `historical` that of the history.
///
/// Each simulation has its own object. Keep what it must remember in members, never in statics,
/// and draw random numbers only from `call`.
class Rule {
 public:
  explicit Rule(const mp::Parameters& given)
      : gain_(given.number("gain")), cap_(given.number("cap")) {}

  void advise(const mp::Data& data, mp::Call& call, mp::Advice& advice) const {
    const double recent = data.series(SEAMARK_INDEX).last(3).mean();
    const double historical = data.history(SEAMARK_INDEX).mean();
    const double previous = data.value(SEAMARK_PREVIOUS_TAC);
    if (mp::is_missing(recent) || mp::is_missing(historical) || historical <= 0) {
      return call.decline("the index is missing or zero");
    }
    if (mp::is_missing(previous)) return call.decline("the previous TAC is missing");
    const double change = std::clamp(gain_ * (recent / historical - 1), -cap_, cap_);
    advice.set_tac(previous * (1 + change));
  }

 private:
  double gain_;
  double cap_;
};

}  // namespace

SEAMARK_PLUGIN("my_rule", "0.1", library) {
  library.add<Rule>("my_rule", "The TAC follows the index")
      .needs({SEAMARK_INDEX, SEAMARK_PREVIOUS_TAC})
      .parameter(mp::Parameter("gain", "the response to the index").within(0, 5).fallback(1))
      .parameter(mp::Parameter("cap", "the largest change, as a share").within(0, 1).fallback(0.2));
}
