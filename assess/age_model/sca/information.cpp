#include "assess/age_model/sca/information.hpp"

#include "assess/age_model/equations.hpp"

namespace seamark::age_model {
namespace {

/// The state's components after the ages.
enum { kStateF, kStateA95, kStateGap, kStateR0, kStateQ, kStateExtras };

}  // namespace

ScaObjective::ScaObjective(ScaStock& stock)
    : stock_(stock),
      ages_(stock.spec.ages),
      f_(ages_ + kStateF),
      slopes_(ages_ + kStateExtras, 3),
      transitions_(stock.spec.years),
      gains_(ages_ + kStateExtras, stock.size),
      pivots_(stock.size) {}

int ScaObjective::initial_parameter(int age) const {
  return age == 0 ? stock_.deviation_at[0] : stock_.initial_at[age];
}

template <class Rows>
void ScaObjective::pull_back(int year, Rows& rows) const {
  const Transition& step = transitions_[year];
  const int oldest = ages_ - 1;
  rows.col(ages_ + kStateR0) += step.by_r0 * rows.col(0);
  for (int a = 1; a <= oldest; ++a) rows.col(a) += step.spawners[a - 1] * rows.col(0);
  std::copy(&rows(0, 1), &rows(0, ages_), &rows(0, 0));
  rows.col(oldest - 1) *= step.entrants;
  rows.col(oldest) *= 1.0 - step.entrants;
  for (int a = 0; a <= oldest; ++a) {
    for (int k = 0; k < 3; ++k) rows.col(f_ + k) -= step.fishing[a] * levers_(a, k) * rows.col(a);
  }
}

void ScaObjective::push_forward(int year, Eigen::VectorXd& state) const {
  const Transition& step = transitions_[year];
  const int oldest = ages_ - 1;
  const Eigen::Vector3d moved = state.segment<3>(f_);
  state.head(ages_) -= step.fishing.cwiseProduct(levers_.lazyProduct(moved));
  const double plus = std::lerp(state[oldest], state[oldest - 1], step.entrants);
  std::copy_backward(state.begin(), state.begin() + oldest, state.begin() + ages_);
  state[oldest] = plus;
  state[0] = step.spawners.dot(state.segment(1, oldest)) + step.by_r0 * state[ages_ + kStateR0];
  state[f_] = 0.0;
}

/// In terms of ln C, an age sample adds n (diag(p) - p p'), and a catch or an index the outer
/// product of its shares over its variance.
void ScaObjective::add_observations(int year) {
  const ScaStock& s = stock_;
  const auto elasticity = s.elasticity.col(year);
  const Eigen::Vector3d precisions(-s.sample_size[year], s.catch_precision[year],
                                   s.index_precision[year]);
  slopes_.setZero();
  slopes_.col(0).head(ages_) = s.exposed.col(year) * (1.0 / s.exposed_number[year]);
  slopes_.col(1).head(ages_) = s.exposed.col(year) * s.weight * (1.0 / s.exposed_weight[year]);
  slopes_.col(2).head(ages_) = s.numbers.col(year) * s.weight * (1.0 / s.biomass[year]);
  slopes_(ages_ + kStateQ, 2) = 1.0;
  for (int a = 0; a < ages_; ++a) {
    const Eigen::Vector3d lever = elasticity[a] * levers_.row(a);
    slopes_.block<3, 2>(f_, 0) += lever * slopes_.block<1, 2>(a, 0);
    const double count = s.sample_size[year] * slopes_(a, 0);
    form_(a, a) += count;
    form_.block<3, 1>(f_, a) += count * lever;
    form_.block<1, 3>(a, f_) += count * lever;
    form_.block<3, 3>(f_, f_) += count * lever * lever.transpose();
  }
  for (int j = 0; j < form_.cols(); ++j) {
    form_.col(j) += precisions[0] * slopes_(j, 0) * slopes_.col(0) +
                    precisions[1] * slopes_(j, 1) * slopes_.col(1) +
                    precisions[2] * slopes_(j, 2) * slopes_.col(2);
  }
}

void ScaObjective::eliminate(int parameter, int component, double precision) {
  if (parameter == ScaStock::kNone) return;
  const double pivot = pivots_[parameter] = form_(component, component) + precision + kRidge;
  auto gain = gains_.col(parameter);
  gain = form_.col(component) * (1.0 / pivot);
  for (int j = 0; j < form_.cols(); ++j) form_.col(j) -= pivot * gain[j] * gain;
}

bool ScaObjective::renew() {
  const ScaStock& s = stock_;
  const double deviation = std::pow(s.spec.sigma_r, -2);
  levers_ = s.levers;
  form_.setZero(ages_ + kStateExtras, ages_ + kStateExtras);
  for (int y = s.spec.years - 1; y >= 0; --y) {
    Transition& step = transitions_[y];
    step.fishing = s.fishing.col(y);
    step.spawners =
        (s.recruit_slope[y + 1] / s.ssb[y + 1] * s.numbers.col(y + 1) * s.eggs).tail(ages_ - 1);
    step.by_r0 = 1.0 - s.recruit_slope[y + 1];
    step.entrants = s.entrants[y + 1];
    eliminate(s.deviation_at[y + 1], 0, deviation);
    pull_back(y, form_);
    form_.transposeInPlace();
    pull_back(y, form_);
    add_observations(y);
    eliminate(s.f_at[y], f_, s.f[y] > s.spec.max_f ? std::pow(kExcessFSd, -2) : 0.0);
    form_.row(f_).setZero();
    form_.col(f_).setZero();
  }
  for (int a = 0; a < ages_; ++a) eliminate(initial_parameter(a), a, deviation);
  // Every age starts in proportion to R0.
  form_.col(ages_ + kStateR0) += form_.leftCols(ages_).rowwise().sum();
  form_.row(ages_ + kStateR0) += form_.topRows(ages_).colwise().sum();
  Eigen::Matrix4d lasting = form_.bottomRightCorner<4, 4>();
  const double penalty = std::pow(kSelectivitySd, -2);
  lasting.diagonal() += Eigen::Vector4d(penalty, penalty, kRidge, kRidge);
  lasting_.compute(lasting);
  return lasting_.info() == Eigen::Success && lasting.allFinite();
}

/// A sweep back gathers the right-hand side, and one forward finds each parameter from the state.
void ScaObjective::solve(std::span<double> v) {
  const ScaStock& s = stock_;
  Eigen::RowVectorXd pull = Eigen::RowVectorXd::Zero(form_.cols());
  const auto gather = [&](int parameter, int component) {
    if (parameter == ScaStock::kNone) return;
    v[parameter] += pull[component];
    pull -= v[parameter] * gains_.col(parameter).transpose();
  };
  for (int y = s.spec.years - 1; y >= 0; --y) {
    gather(s.deviation_at[y + 1], 0);
    pull_back(y, pull);
    gather(s.f_at[y], f_);
    pull[f_] = 0.0;
  }
  for (int a = 0; a < ages_; ++a) gather(initial_parameter(a), a);

  Eigen::VectorXd state = Eigen::VectorXd::Zero(form_.cols());
  state.tail<4>() =
      lasting_.solve(pull.tail<4>().transpose() +
                     Eigen::Vector4d(v[ScaStock::kA95], v[ScaStock::kGap],
                                     v[ScaStock::kLogR0] + pull.head(ages_).sum(), 0));
  v[ScaStock::kA95] = state[ages_ + kStateA95];
  v[ScaStock::kGap] = state[ages_ + kStateGap];
  v[ScaStock::kLogR0] = state[ages_ + kStateR0];
  state.head(ages_).setConstant(v[ScaStock::kLogR0]);
  const auto find = [&](int parameter, int component) {
    if (parameter == ScaStock::kNone) return;
    v[parameter] = v[parameter] / pivots_[parameter] - gains_.col(parameter).dot(state);
    state[component] += v[parameter];
  };
  for (int a = ages_ - 1; a >= 0; --a) find(initial_parameter(a), a);
  for (int y = 0; y < s.spec.years; ++y) {
    find(s.f_at[y], f_);
    push_forward(y, state);
    find(s.deviation_at[y + 1], 0);
  }
}

}  // namespace seamark::age_model
