// Weights as prose and programs give them.
#pragma once

#include <string_view>
#include <vector>

namespace ifsrender {

struct Weight {
  enum class Form {
    /// `p = 0.85`, `with probability 1/3`.
    plain,
    percentage
  };

  double value;
  Form form;
};

/// In order. The text must be from `plain_math`.
std::vector<Weight> find_weights(std::string_view text);

/// A list such as `probs = [0.01, 0.85, 0.07, 0.07]`, which starts a line.
struct WeightList {
  std::vector<double> weights;
  int line;
};

std::vector<WeightList> find_weight_lists(std::string_view input);

}  // namespace ifsrender
