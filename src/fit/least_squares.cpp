#include "fit/least_squares.hpp"
// Eigen's vector code adds in an order that depends on the CPU, which would change the results.
#define EIGEN_DONT_VECTORIZE
#define EIGEN_MPL2_ONLY
#include <Eigen/Cholesky>
#include <Eigen/LU>

namespace ifsrender::fitting {

NormalEquations::NormalEquations(std::size_t unknowns)
    : matrix_(unknowns * unknowns), right_side_(unknowns) {}

void NormalEquations::add_to_matrix(std::span<const double> row, double weight) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row[i] == 0) continue;
    const double factor = weight * row[i];
    double* const sums = &at(i, 0);
    for (std::size_t j = 0; j <= i; ++j) sums[j] += factor * row[j];
  }
}

void NormalEquations::add_to_right_side(std::span<const double> row, double weighted_value) {
  for (std::size_t i = 0; i < row.size(); ++i) right_side_[i] += weighted_value * row[i];
}

// Unlike Eigen's LLT, its LDLT does not work in blocks that are sized to suit the CPU's caches.
std::vector<double> NormalEquations::solve() const {
  const auto count = static_cast<Eigen::Index>(size());
  const Eigen::LDLT<Eigen::MatrixXd> factors(
      Eigen::Map<const Eigen::MatrixXd>(matrix_.data(), count, count).transpose());
  Eigen::VectorXd solution =
      factors.solve(Eigen::Map<const Eigen::VectorXd>(right_side_.data(), count));
  if (!solution.allFinite()) solution.setZero();
  return {solution.data(), solution.data() + count};
}

// The Schur complement leaves two 3 by 3 inverses, which is several times as fast as a general
// factorisation. The search spends much of its time here.
std::array<double, 6> solve_blocks(const SymmetricBlock& first, const SymmetricBlock& mixed,
                                   const SymmetricBlock& second,
                                   const std::array<double, 6>& right_side) {
  const auto matrix_of = [](const SymmetricBlock& b) {
    return Eigen::Matrix3d{{b[0], b[1], b[2]}, {b[1], b[3], b[4]}, {b[2], b[4], b[5]}};
  };
  const Eigen::Map<const Eigen::Vector3d> top(&right_side[0]);
  const Eigen::Map<const Eigen::Vector3d> bottom(&right_side[3]);
  const Eigen::Matrix3d coupling = matrix_of(mixed);
  const Eigen::Matrix3d inverse = matrix_of(first).inverse();
  const Eigen::Matrix3d elimination = coupling * inverse;
  const Eigen::Matrix3d complement = matrix_of(second) - elimination * coupling;
  const Eigen::Vector3d y = complement.inverse() * (bottom - elimination * top);
  const Eigen::Vector3d x = inverse * (top - coupling * y);
  if (!x.allFinite() || !y.allFinite()) return {};
  return {x[0], x[1], x[2], y[0], y[1], y[2]};
}

}  // namespace ifsrender::fitting
