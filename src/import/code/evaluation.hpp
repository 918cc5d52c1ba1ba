// Reading a program by following its values. Nothing is run: a loop's body is evaluated as one
// step from an unknown point, and a call that is not understood gives an unknown value. That
// matters only if a map needs the value.
#pragma once

#include <vector>
#include "import/code/step.hpp"
#include "import/code/tokens.hpp"
#include "preset/document.hpp"

namespace ifsrender::code {

struct Evaluation {
  /// The step that each loop, function or undecided branch takes, if any.
  std::vector<Step> steps;
  /// The values of the statements that spell out numbers, in the order of the text. Each has its
  /// variable's name, in lower case, as its key.
  std::vector<Value> data;
  /// The lists that only gather values from earlier statements.
  std::vector<Value> collections;
  /// A line that computes one coordinate from the new value of the other, or zero.
  int sequential_line = 0;
};

/// Many programs write `x = ...; y = ... x ...`, and mean the old x in both, as a book would.
enum class Updates { simultaneous, sequential };

/// Throws if the work is past its limit, which is in proportion to the number of tokens.
Evaluation evaluate(const Program& program, Updates updates);

}  // namespace ifsrender::code
