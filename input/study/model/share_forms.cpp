// Shares of the areas: as one list, or as the rows of a matrix.
#include <fmt/format.h>

#include <numeric>

#include "input/study/model/lookup.hpp"
#include "input/study/model/structured_forms.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

bool expect_one_per_area(const Node& list, std::string_view what, const om::Model& model,
                         Findings& findings) {
  if (is_faulty(model.parameters[om::Key::areas])) return false;
  if (std::ssize(list.one_or_many()) == model.areas) return true;
  findings.error(list.place, fmt::format("expected a list of {} {}, one for each of stock.areas, "
                                         "but found {}",
                                         model.areas, what, list.describe()));
  return false;
}

std::vector<double> read_share_rows(const Node& rows, const om::Bounds& bounds,
                                    const om::Model& model, Findings& findings) {
  if (!expect_one_per_area(rows, "rows", model, findings)) return {};
  std::vector<double> matrix;
  for (const Node& row : rows.one_or_many()) {
    for (const double share : read_shares(row, bounds, model, findings)) matrix.push_back(share);
  }
  if (std::ssize(matrix) != std::ptrdiff_t{model.areas} * model.areas) matrix.clear();
  return matrix;
}

}  // namespace

std::vector<double> read_shares(const Node& list, const om::Bounds& bounds, const om::Model& model,
                                Findings& findings) {
  if (!expect_one_per_area(list, "shares", model, findings)) return {};
  std::optional<std::vector<double>> shares = read_numbers(list, bounds, findings);
  if (!shares) return {};
  const double sum = std::accumulate(shares->begin(), shares->end(), 0.0);
  if (std::abs(sum - 1.0) > kShareTolerance) {
    findings.error(list.place, fmt::format("the shares add up to {:.6g}, not 1", sum));
    return {};
  }
  for (double& share : *shares) share /= sum;
  return *shares;
}

om::Parameter read_area_shares(const Node& node, om::Key key, const om::Model& model,
                               Findings& findings) {
  om::Parameter parameter{.stated = true, .place = node.place};
  const Node* value = node.is_map() ? node.find("value") : &node;
  if (node.is_map()) {
    reject_unknown_keys(node, {"value", "why", "stand_in"}, findings);
    read_annotations(node, parameter.why, parameter.stand_in, findings);
  }
  const om::Declaration& declared = om::declaration(key);
  if (value == nullptr) {
    findings.error(node.place, "needs `value`, with the list of shares");
  } else if (declared.kind == om::Kind::matrix) {
    parameter.list = read_share_rows(*value, declared.bounds, model, findings);
  } else {
    parameter.list = read_shares(*value, declared.bounds, model, findings);
  }
  return parameter;
}

}  // namespace seamark::input
