#include "preset/variation.hpp"
#include <array>
#include <cmath>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "preset/json.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

// The share of the pixels that have ink, and of the longer side that they span.
std::pair<double, double> fill_of(const Document& document) {
  const Counts counts = counts_of(read_scene(document));
  Box box;
  double inked = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    box.add(Point{static_cast<double>(i % 48), std::floor(static_cast<double>(i) / 48)});
    ++inked;
  }
  return {inked / (48 * 48), box.size() / 48};
}

const std::string tiny = "size=48 samples=2e4 quality=standard";

TEST_CASE("no variant or mutant is blank or refused or a repeat") {
  std::set<std::string> seen;
  for (std::uint64_t variant = 0; variant < 200; ++variant) {
    Document random = document_of("random", tiny);
    REQUIRE(choose_variant(random, variant));
    Document mutant = document_of(
        std::array{"fern", "dragon", "square-no-neighbor", "tree", "spiral"}[variant % 5], tiny);
    mutate(mutant, variant % 2 == 0 ? 0.1 : 1, variant);
    CHECK(fill_of(random).first > 0.02);
    CHECK(fill_of(random).second > 0.75);
    CHECK(fill_of(mutant).first > 0.005);
    for (const Document* document : {&random, &mutant})
      CHECK(seen.insert(compact_json(document->root)).second);
  }
}

TEST_CASE("a random system has the sum of singular values that its method fixes") {
  for (std::uint64_t variant = 0; variant < 50; ++variant) {
    Document document = document_of("random");
    const std::string usual = compact_json(document.root);
    choose_variant(document, variant);
    CHECK((compact_json(document.root) == usual) == (variant == 0));
    const std::vector<Map> maps = read_scene(document).attractor.system.maps;
    double sum = 0;
    for (const Map& map : maps)
      sum += map.transform.stretch() +
             2 * std::abs(map.transform.determinant()) / map.transform.stretch();
    CHECK_NEAR(sum, (5.5 + static_cast<double>(maps.size())) / 2, 0.2501);
  }
}

TEST_CASE("a mutant fern is near the fern, and plainly another") {
  const std::string settings = "size=24 samples=1e5 view=-6,6,-1,11";
  const Counts fern = counts_of("fern", settings);
  for (std::uint64_t variant = 0; variant < 20; ++variant) {
    Document document = document_of("fern", settings);
    mutate(document, 0.1, variant);
    const Scene mutant = read_scene(document);
    CHECK(total_variation(counts_of(mutant), fern) > 0.1);
    CHECK_NEAR(mutant.attractor.bounds.box.height(), 10, 2.5);
    CHECK(std::abs(mutant.attractor.system.maps[0].transform.determinant()) < 1e-6);
  }
}

}  // namespace

}  // namespace ifsrender::testing
