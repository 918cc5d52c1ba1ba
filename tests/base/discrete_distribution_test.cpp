#include "base/discrete_distribution.hpp"
#include <cmath>
#include "support/catch.hpp"

using namespace ifsrender;

TEST_CASE("shares add up exactly and each is within one of its due") {
  Random random(2);
  for (const std::size_t outcomes : {1, 3, 500}) {
    std::vector<double> weights(outcomes);
    for (double& weight : weights) weight = below(4, random.bits()) == 0 ? 0 : random.unit();
    weights[outcomes / 2] = 1;
    const std::vector<double> shares = normalized(weights);
    for (const std::uint64_t count : {1, 7, 40, 1000, 1000003}) {
      std::vector<double> given(outcomes);
      std::uint64_t sum = 0;
      DiscreteDistribution(shares).sample_systematic(count, random.bits(),
                                                     [&](std::size_t i, std::uint64_t share) {
                                                       given[i] += static_cast<double>(share);
                                                       sum += share;
                                                     });
      CHECK(sum == count);
      for (std::size_t i = 0; i < outcomes; ++i) {
        CHECK_NEAR(given[i], shares[i] * count, weights[i] > 0 ? 1.001 : 0);
      }
    }
  }
}

TEST_CASE("random picks pass a chi-square test") {
  const std::vector<double> shares = {0.01, 0.85, 0, 0.07, 0.07};
  const DiscreteDistribution choice(shares);
  constexpr int picks = 1'000'000;
  Random random(3);
  std::vector<double> seen(shares.size());
  for (int i = 0; i < picks; ++i) ++seen[choice.sample(random.bits())];
  double chi_square = 0;
  for (const int i : {0, 1, 3, 4})
    chi_square += std::pow(seen[i] - picks * shares[i], 2) / (picks * shares[i]);
  CHECK(seen[2] == 0);
  CHECK(chi_square < 16.27);  // Three degrees of freedom, at one in a thousand.
}
