// What the property tests share: seeded cases, and a valid setting for every key.
#pragma once

#include <cstdlib>
#include <string>
#include <vector>
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "preset/json.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {

/// Runs `usual` seeded cases, or as many times that as scripts/test-properties asks for.
template <class Body>
void for_each_case(int usual, Body body) {
  const char* const times = std::getenv("IFSRENDER_TEST_TIMES");
  for (int seed = 0; seed < usual * parse_int(times != nullptr ? times : "1", 1, 100'000); ++seed) {
    INFO("case " << seed);
    Dice dice(seed);
    body(dice, seed);
  }
}

template <class Item>
const Item& pick(Dice& dice, const std::vector<Item>& items) {
  return items[below(items.size(), dice.bits())];
}

struct Setting {
  std::string key;
  /// The input that it suits, with any flags that it needs. Empty if it suits every input.
  std::string input;
  /// Values that differ from the default.
  std::vector<std::string> values;
  std::string range = {};
};

const std::vector<Setting>& all_settings();

/// The field of each line of `--json` output. It is empty where a line does not have it.
inline std::vector<std::string> field_of_each(const std::string& lines, std::string_view field) {
  std::vector<std::string> found;
  for (const std::string_view line : tokens(lines, "\n")) {
    const Value report = read_json(line, "report");
    const Value* value = report.find(field);
    found.push_back(value == nullptr     ? ""
                    : value->is_scalar() ? value->text
                                         : value->items.back().text);
  }
  return found;
}

}  // namespace ifsrender::testing
