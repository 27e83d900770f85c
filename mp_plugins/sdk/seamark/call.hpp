// One call to a procedure: what the host offers, and the advice that goes back.
#pragma once

#include <seamark/procedure.h>

#include <cstddef>
#include <cstdint>
#include <seamark/data.hpp>
#include <stdexcept>
#include <string>

namespace seamark::mp {

/// The host's services. They are valid until `advise` returns.
class Call {
 public:
  explicit Call(const seamark_call& call) : call_(call) {}

  /// The first calendar year that the advice is for.
  [[nodiscard]] int year() const { return call_.year; }
  [[nodiscard]] int reps() const { return call_.reps; }
  [[nodiscard]] double pstar() const { return call_.pstar; }

  /// Draws from the procedure's own stream. Any other source would spoil repeatability.
  double uniform() { return call_.uniform(call_.host); }
  double normal() { return call_.normal(call_.host); }
  double gamma(double shape) { return call_.gamma(call_.host, shape); }

  /// Tells the user of something doubtful. The advice still counts.
  void warn(const char* text) { call_.warn(call_.host, text); }
  void warn(const std::string& text) { warn(text.c_str()); }
  /// Shows a working value.
  void note(const char* name, double value) { call_.note(call_.host, name, value); }
  /// Records an estimate for the start of the year after the data, which the results keep beside
  /// the truth. Declare `records_estimates`. A host that is too old for that shows a working value.
  void record(seamark_estimate kind, double value) {
    if (call_.size >= offsetof(seamark_call, record) + sizeof call_.record)
      return call_.record(call_.host, kind, value);
    if (kind == SEAMARK_ESTIMATED_SSB) note("estimated_ssb", value);
    if (kind == SEAMARK_ESTIMATED_BIOMASS) note("estimated_biomass", value);
    if (kind == SEAMARK_ESTIMATED_DEPLETION) note("estimated_depletion", value);
    if (kind == SEAMARK_ESTIMATED_SSB_SSBMSY) note("estimated_ssb_ssbmsy", value);
  }

  /// Says why the data allow no advice. The previous advice stands, and the call is counted.
  void decline(const char* cause) {
    warn(cause);
    declined_ = true;
  }
  void decline(const std::string& cause) { decline(cause.c_str()); }
  /// Declines unless the condition holds, and returns the condition.
  [[nodiscard]] bool require(bool condition, const char* cause) {
    if (!condition) decline(cause);
    return condition;
  }
  [[nodiscard]] bool declined() const { return declined_; }

 private:
  const seamark_call& call_;
  bool declined_ = false;
};

/// The advice being given. What is not set stays as it was. The host checks the values.
class Advice {
 public:
  Advice(seamark_advice& advice, int areas) : advice_(advice), areas_(areas) {}

  /// In the unit of the catch. 0 closes the fishery.
  void set_tac(double tac) { set(SEAMARK_SET_TAC, advice_.tac, tac); }
  /// Relative to the last historical year.
  void set_effort(double effort) { set(SEAMARK_SET_EFFORT, advice_.effort, effort); }
  /// The length at 5% retention.
  void set_lr5(double length) { set(SEAMARK_SET_LR5, advice_.lr5, length); }
  /// The length at full retention.
  void set_lfr(double length) { set(SEAMARK_SET_LFR, advice_.lfr, length); }
  /// Nothing longer is retained.
  void set_max_size(double length) { set(SEAMARK_SET_MAX_SIZE, advice_.max_size, length); }
  /// The share of displaced effort that moves to open ground.
  void set_reallocate(double share) { set(SEAMARK_SET_REALLOCATE, advice_.reallocate, share); }
  /// For reference procedures only.
  void set_f_over_fmsy(double ratio) { set(SEAMARK_SET_F_OVER_FMSY, advice_.f_over_fmsy, ratio); }

  /// The open share of an area, counted from 0. Areas that this call does not set are opened.
  void set_open(int area, double share) {
    if (area < 0 || area >= areas_) throw std::out_of_range("set_open was given no such area");
    set(SEAMARK_SET_OPEN, advice_.open[area], share);
  }
  void open_all_areas() {
    for (int area = 0; area < areas_; ++area) set_open(area, 1.0);
  }

  /// These end the TAC, or the limit on effort, that is in force.
  void lift_tac() { advice_.set |= SEAMARK_LIFT_TAC; }
  void lift_effort() { advice_.set |= SEAMARK_LIFT_EFFORT; }

  /// The lengths at 5% and at full selection.
  void set_l5(double length) { set(SEAMARK_SET_L5, extended().l5, length); }
  void set_lfs(double length) { set(SEAMARK_SET_LFS, extended().lfs, length); }
  /// Selection and retention at Linf.
  void set_vmaxlen(double share) { set(SEAMARK_SET_VMAXLEN, extended().vmaxlen, share); }
  void set_rmaxlen(double share) { set(SEAMARK_SET_RMAXLEN, extended().rmaxlen, share); }
  /// The share of the retainable catch that is discarded.
  void set_discard_rate(double share) {
    set(SEAMARK_SET_DISCARD_RATE, extended().discard_rate, share);
  }
  /// The share of discards that die.
  void set_discard_mortality(double share) {
    set(SEAMARK_SET_DISCARD_MORTALITY, extended().discard_mortality, share);
  }

  /// The number of fleets, or 0 if the data do not say.
  [[nodiscard]] int fleets() const { return extended().fleets; }
  /// Each fleet's share of this and later TACs, in the study's order. They must add up to 1.
  void set_fleet_shares(const Series& shares) {
    set(SEAMARK_SET_FLEET_SHARES, extended().fleet_shares, shares);
  }
  /// Each area's share of every fleet's quota, likewise.
  void set_area_shares(const Series& shares) {
    set(SEAMARK_SET_AREA_SHARES, extended().area_shares, shares);
  }
  /// These set the TAC to the sum of the quotas, and the shares to match.
  void set_tac_by_fleet(const Series& quotas) {
    set_quotas(SEAMARK_SET_FLEET_SHARES, extended().fleet_shares, quotas);
  }
  void set_tac_by_area(const Series& quotas) {
    set_quotas(SEAMARK_SET_AREA_SHARES, extended().area_shares, quotas);
  }
  /// Each fleet's effort, relative to its own in the last historical year.
  void set_effort_by_fleet(const Series& efforts) {
    set(SEAMARK_SET_FLEET_EFFORT, extended().fleet_effort, efforts);
  }

 private:
  /// The advice, for a part that the earliest hosts have no room for.
  [[nodiscard]] seamark_advice& extended() const {
    if (advice_.size < offsetof(seamark_advice, fleet_effort) + sizeof(seamark_list))
      throw std::runtime_error("this kind of advice needs a later version of Seamark");
    return advice_;
  }

  void set(std::uint32_t bit, seamark_list& list, const Series& values) {
    if (values.size() > list.capacity)
      throw std::out_of_range("it advised more values than there are fleets or areas");
    advice_.set |= bit;
    list.count = values.size();
    for (int i = 0; i < values.size(); ++i) list.values[i] = values[i];
  }

  void set_quotas(std::uint32_t bit, seamark_list& shares, const Series& quotas) {
    double total = 0.0;
    bool is_closure = quotas.size() > 0;
    for (int i = 0; i < quotas.size(); ++i) {
      total += quotas[i];
      is_closure = is_closure && quotas[i] == 0.0;
    }
    set_tac(total);
    if (is_closure) return;  // It has no shares.
    set(bit, shares, quotas);
    for (int i = 0; i < shares.count; ++i) shares.values[i] /= total;
  }

  void set(std::uint32_t bit, double& part, double value) {
    advice_.set |= bit;
    part = value;
  }

  seamark_advice& advice_;
  int areas_;
};

}  // namespace seamark::mp
