// Linear least squares by the normal equations. Only this part of the project uses Eigen.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace ifsrender::fitting {

class NormalEquations {
 public:
  explicit NormalEquations(std::size_t unknowns);

  std::size_t size() const { return right_side_.size(); }

  /// Asks that the row times the unknowns should equal `value`.
  void add(std::span<const double> row, double value, double weight = 1) {
    add_to_matrix(row, weight);
    add_to_right_side(row, weight * value);
  }
  /// The two halves of `add`. The matrix costs more, and a sample of the rows is enough for it.
  void add_to_matrix(std::span<const double> row, double weight);
  void add_to_right_side(std::span<const double> row, double weighted_value);

  /// The matrix is symmetric, and only elements with `column <= row` are used.
  double& at(std::size_t row, std::size_t column) { return matrix_[row * size() + column]; }
  double& right_side(std::size_t row) { return right_side_[row]; }

  /// Returns zeros if the equations have no finite solution.
  std::vector<double> solve() const;

 private:
  std::vector<double> matrix_;
  std::vector<double> right_side_;
};

/// A symmetric 3 by 3 matrix, as its upper triangle, row by row.
using SymmetricBlock = std::array<double, 6>;

/// Solves the equations for the six numbers of one map, whose matrix has the blocks `first` and
/// `second` on its diagonal and `mixed` off it. It must be positive definite.
std::array<double, 6> solve_blocks(const SymmetricBlock& first, const SymmetricBlock& mixed,
                                   const SymmetricBlock& second,
                                   const std::array<double, 6>& right_side);

}  // namespace ifsrender::fitting
