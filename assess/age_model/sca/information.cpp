#include "assess/age_model/sca/information.hpp"

#include "assess/age_model/equations.hpp"

namespace seamark::age_model {
namespace {

/// The state's components after the ages.
enum { kStateF, kStateA95, kStateGap, kStateR0, kStateQ, kStateExtras };

/// Columns are worked on in pieces of a fixed size, which is quicker than Eigen's loops of any
/// size.
constexpr int kPiece = 4;
using Piece = Eigen::Array<double, kPiece, 1>;

int pieces_in(int components) { return (components + kPiece - 1) / kPiece; }
Piece* pieces_of(double* values) { return reinterpret_cast<Piece*>(values); }

}  // namespace

ScaObjective::ScaObjective(ScaStock& stock)
    : stock_(stock),
      ages_(stock.spec.ages),
      f_(ages_ + kStateF),
      components_(ages_ + kStateExtras),
      form_(kPiece * pieces_in(components_), components_),
      slopes_(form_.rows(), 3),
      gains_(form_.rows(), stock.size),
      pivots_(stock.size) {}

int ScaObjective::initial_parameter(int age) const {
  return age == 0 ? stock_.deviation_at[0] : stock_.initial_at[age];
}

ScaObjective::Transition ScaObjective::transition(int year) const {
  return {&fishing_(0, year), &spawners_(0, year + 1), 1.0 - recruit_slope_[year + 1],
          entrants_[year + 1]};
}

template <class Lanes>
void ScaObjective::pull_back(const Transition& step, Lanes* by, int stride) const {
  const int oldest = ages_ - 1;
  const double* const a95_lever = &levers_(0, 1);
  const double* const gap_lever = &levers_(0, 2);
  const Lanes by_recruits = by[0];
  by[(ages_ + kStateR0) * stride] += step.by_r0 * by_recruits;
  const Lanes by_plus = by[oldest * stride] + step.spawners[oldest] * by_recruits;
  Lanes by_f = by[f_ * stride];
  Lanes by_a95 = by[(ages_ + kStateA95) * stride];
  Lanes by_gap = by[(ages_ + kStateGap) * stride];
  for (int a = 0; a <= oldest; ++a) {
    const Lanes by_survivors =
        a + 1 < oldest ? Lanes(by[(a + 1) * stride] + step.spawners[a + 1] * by_recruits)
                       : Lanes((a < oldest ? step.entrants : 1.0 - step.entrants) * by_plus);
    const Lanes by_fishing = step.fishing[a] * by_survivors;
    by_f -= by_fishing;
    by_a95 -= a95_lever[a] * by_fishing;
    by_gap -= gap_lever[a] * by_fishing;
    by[a * stride] = by_survivors;
  }
  by[f_ * stride] = by_f;
  by[(ages_ + kStateA95) * stride] = by_a95;
  by[(ages_ + kStateGap) * stride] = by_gap;
}

void ScaObjective::pull_form_back(int year) {
  const int pieces = pieces_in(components_);
  double* const form = form_.data();
  const auto pull_rows = [&] {
    for (int i = 0; i < pieces; ++i) pull_back(transition(year), pieces_of(form) + i, pieces);
  };
  pull_rows();
  const int stride = kPiece * pieces;
  for (int j = 1; j < components_; ++j) {
    for (int i = 0; i < j; ++i) std::swap(form[j * stride + i], form[i * stride + j]);
  }
  pull_rows();
}

void ScaObjective::push_forward(int year, Eigen::VectorXd& state) const {
  const Transition step = transition(year);
  const Eigen::Vector3d moved = state.segment<3>(f_);
  const auto survivors = [&](int a) {
    return state[a] -
           step.fishing[a] * (moved[0] + levers_(a, 1) * moved[1] + levers_(a, 2) * moved[2]);
  };
  const int oldest = ages_ - 1;
  state[oldest] = step.entrants * survivors(oldest - 1) + (1.0 - step.entrants) * survivors(oldest);
  double recruits = step.by_r0 * state[ages_ + kStateR0] + step.spawners[oldest] * state[oldest];
  for (int a = oldest - 1; a > 0; --a) recruits += step.spawners[a] * (state[a] = survivors(a - 1));
  state[0] = recruits;
  state[f_] = 0.0;
}

/// In terms of ln C, an age sample adds n (diag(p) - p p'), and a catch or an index the outer
/// product of its shares over its variance.
void ScaObjective::add_observations(int year) {
  const ScaStock& s = stock_;
  const auto elasticity = s.elasticity.col(year);
  const Eigen::Vector3d precisions(-s.sample_size[year], s.catch_precision[year],
                                   s.index_precision[year]);
  slopes_.bottomRows(slopes_.rows() - ages_).setZero();
  slopes_(ages_ + kStateQ, 2) = 1.0;
  const double per_number = 1.0 / s.exposed_number[year];
  const double per_catch = 1.0 / s.exposed_weight[year];
  const double per_biomass = 1.0 / s.biomass[year];
  Eigen::Matrix<double, 3, 2> by_levers = Eigen::Matrix<double, 3, 2>::Zero();
  Eigen::Matrix3d among_levers = Eigen::Matrix3d::Zero();
  for (int a = 0; a < ages_; ++a) {
    const double exposed = s.exposed(a, year);
    const Eigen::RowVector2d shares(exposed * per_number, exposed * s.weight[a] * per_catch);
    slopes_.block<1, 2>(a, 0) = shares;
    slopes_(a, 2) = s.numbers(a, year) * s.weight[a] * per_biomass;
    const Eigen::Vector3d lever = elasticity[a] * levers_.row(a);
    const double count = s.sample_size[year] * shares[0];
    const Eigen::Vector3d counted = count * lever;
    by_levers.noalias() += lever * shares;
    among_levers.noalias() += counted * lever.transpose();
    form_(a, a) += count;
    form_.block<3, 1>(f_, a) += counted;
    form_.block<1, 3>(a, f_) += counted;
  }
  slopes_.block<3, 2>(f_, 0) = by_levers;
  form_.block<3, 3>(f_, f_) += among_levers;
  const int pieces = pieces_in(components_);
  const Piece* slopes = pieces_of(slopes_.data());
  for (int j = 0; j < components_; ++j) {
    const Eigen::Vector3d own = precisions.cwiseProduct(slopes_.row(j).transpose());
    Piece* column = pieces_of(&form_(0, j));
    for (int i = 0; i < pieces; ++i)
      column[i] +=
          own[0] * slopes[i] + own[1] * slopes[pieces + i] + own[2] * slopes[2 * pieces + i];
  }
}

void ScaObjective::eliminate(int parameter, int component, double precision) {
  if (parameter == ScaStock::kNone) return;
  const double pivot = pivots_[parameter] = form_(component, component) + precision + kRidge;
  const int pieces = pieces_in(components_);
  double* const gains = &gains_(0, parameter);
  Piece* const gain = pieces_of(gains);
  Piece* column = pieces_of(form_.data());
  for (int i = 0; i < pieces; ++i) gain[i] = column[component * pieces + i] * (1.0 / pivot);
  for (int j = 0, end = components_; j < end; ++j, column += pieces) {
    const double own = pivot * gains[j];
    for (int i = 0; i < pieces; ++i) column[i] -= own * gain[i];
  }
}

bool ScaObjective::renew() {
  const ScaStock& s = stock_;
  const double deviation = std::pow(s.spec.sigma_r, -2);
  levers_ = s.levers;
  fishing_ = s.fishing;
  recruit_slope_ = s.recruit_slope;
  entrants_ = s.entrants;
  spawners_ = (s.numbers.colwise() * s.eggs).rowwise() * (s.recruit_slope / s.ssb).transpose();
  form_.setZero();
  for (int y = s.spec.years - 1; y >= 0; --y) {
    eliminate(s.deviation_at[y + 1], 0, deviation);
    pull_form_back(y);
    add_observations(y);
    eliminate(s.f_at[y], f_, s.f[y] > s.spec.max_f ? std::pow(kExcessFSd, -2) : 0.0);
    form_.row(f_).setZero();
    form_.col(f_).setZero();
  }
  for (int a = 0; a < ages_; ++a) eliminate(initial_parameter(a), a, deviation);
  // Every age starts in proportion to R0.
  form_.col(ages_ + kStateR0) += form_.leftCols(ages_).rowwise().sum();
  form_.row(ages_ + kStateR0) += form_.topRows(ages_).colwise().sum();
  Eigen::Matrix4d lasting = form_.block<4, 4>(ages_ + kStateA95, ages_ + kStateA95);
  const double penalty = std::pow(kSelectivitySd, -2);
  lasting.diagonal() += Eigen::Vector4d(penalty, penalty, kRidge, kRidge);
  lasting_.compute(lasting);
  return lasting_.info() == Eigen::Success && lasting.allFinite();
}

/// A sweep back gathers the right-hand side, and one forward finds each parameter from the state.
void ScaObjective::solve(std::span<double> v) {
  const ScaStock& s = stock_;
  Eigen::VectorXd pull = Eigen::VectorXd::Zero(form_.rows());
  const auto gather = [&](int parameter, int component) {
    if (parameter == ScaStock::kNone) return;
    v[parameter] += pull[component];
    pull -= v[parameter] * gains_.col(parameter);
  };
  for (int y = s.spec.years - 1; y >= 0; --y) {
    gather(s.deviation_at[y + 1], 0);
    pull_back(transition(y), pull.data(), 1);
    gather(s.f_at[y], f_);
    pull[f_] = 0.0;
  }
  for (int a = 0; a < ages_; ++a) gather(initial_parameter(a), a);

  Eigen::VectorXd state = Eigen::VectorXd::Zero(form_.rows());
  state.segment<4>(ages_ + kStateA95) =
      lasting_.solve(pull.segment<4>(ages_ + kStateA95) +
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
