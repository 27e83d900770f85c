// The SCA preset's information matrix H, factorised year by year.
//
// Each year depends on the earlier ones only through a small state: ln N at each age, that year's
// ln F, selectivity, ln R0 and ln q. So the later years' share of H is a quadratic form V in that
// state, and going back a year eliminates its F and its deviation (a Riccati recursion). The time
// is in proportion to the years, where a dense factor's would be to their cube.
#pragma once

#include <Eigen/Cholesky>

#include "assess/age_model/sca/stock.hpp"
#include "assess/age_model/search.hpp"

namespace seamark::age_model {

class ScaObjective : public Objective {
 public:
  explicit ScaObjective(ScaStock& stock);

  double evaluate(std::span<const double> x, std::span<double> gradient) override {
    return stock_.evaluate(x, gradient);
  }
  bool renew() override;
  void solve(std::span<double> v) override;

 private:
  /// How the state changes from a year to the next, before that one's deviation.
  struct Transition {
    const double* fishing;
    const double* spawners;  ///< d ln R / d ln N at each age.
    double by_r0;
    double entrants;
  };

  [[nodiscard]] Transition transition(int year) const;
  /// Turns derivatives by next year's state into those by this year's. Each is a double, or several
  /// side by side, and they are `stride` apart.
  template <class Lanes>
  void pull_back(const Transition& step, Lanes* by, int stride) const;
  /// The same for both the rows and the columns of V.
  void pull_form_back(int year);
  void push_forward(int year, Eigen::VectorXd& state) const;
  void add_observations(int year);
  /// Eliminates a parameter that is added to one component of the state.
  void eliminate(int parameter, int component, double precision);
  [[nodiscard]] int initial_parameter(int age) const;

  ScaStock& stock_;
  int ages_;
  int f_;  ///< In the state. The two of selectivity follow it, and then ln R0 and ln q.
  int components_;
  Eigen::MatrixXd form_;    ///< V. Its columns, and those of slopes_ and gains_, are padded with 0.
  Eigen::MatrixXd slopes_;  ///< Room for the derivatives of one year's observations.
  /// For each parameter, V's column when it was eliminated, over the pivot.
  Eigen::MatrixXd gains_;
  Eigen::VectorXd pivots_;
  Eigen::LLT<Eigen::Matrix4d> lasting_;  ///< Of selectivity, ln R0 and ln q.
  // As they were when H was formed.
  Eigen::MatrixX3d levers_;
  Eigen::ArrayXXd fishing_;
  Eigen::ArrayXXd spawners_;
  Eigen::ArrayXd recruit_slope_;
  Eigen::ArrayXd entrants_;
};

}  // namespace seamark::age_model
