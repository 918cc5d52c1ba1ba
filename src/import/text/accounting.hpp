// Accounting for what is left over once a system has been found, so that a missed map or missed
// weights never pass in silence.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>
#include "import/code/evaluation.hpp"
#include "model/system.hpp"

namespace ifsrender {

struct FoundWeights {
  std::vector<double> weights;
  int line;
  /// False if only their sum suggests that they are weights, or if another list fits as well.
  bool is_certain;
};

/// The list or column of numbers that best fits as the weights of these maps, which start at
/// `line`.
std::optional<FoundWeights> find_weights_in(const code::Program& program,
                                            const code::Evaluation& evaluation,
                                            std::span<const Map> maps, int line);

/// The first line that looks like part of a map, but has a number that is not among `used`; or
/// zero.
int find_unused_line(const code::Program& program, std::vector<double> used);

/// The order of a table's columns, if a formula such as `t[0] * x + t[1] * y + t[2]` shows it.
ColumnNames columns_from_indices(const code::Program& program);

/// What was found in a text that gave no system, and what the user could write instead.
std::string explain_absence(const code::Program& program);

/// The end of a refusal, which shows the shortest input that would work.
std::string advice_for(const code::Program& program);

}  // namespace ifsrender
