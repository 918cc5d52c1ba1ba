// Following a program's random choices. A random number is a symbol with a range. When the program
// tests it, both answers are possible, so the code is evaluated once for each sequence of answers.
// Each such path has a probability, which becomes the weight of the map that it computes.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "import/code/symbolic.hpp"

namespace ifsrender::code {

class Chance {
 public:
  /// Starts the paths through an inner block, which knows the random numbers drawn so far.
  Chance nested() const;
  /// Moves on to the next path. Returns false after the last.
  bool next_path();

  /// The amount of state that a copy holds.
  std::size_t size() const { return path_.draws.size(); }
  double probability() const { return path_.probability; }
  bool has_decided() const { return path_.depth > 0; }
  /// The number of choices on this path that were guessed, and that the program made at random.
  std::size_t guesses() const { return path_.guesses.size(); }
  bool has_real_choice() const { return path_.has_real_choice; }
  /// True if the path chose an item from a list.
  bool has_picked() const { return path_.has_picked; }

  /// A new random number from 0 to 1.
  Symbolic uniform() { return whole(0); }
  /// A new random whole number below `count`.
  Symbolic whole(double count);
  /// The random number from 0 to 1 that this unknown name is assumed to hold.
  Symbolic assumed(const std::string& name);
  /// A new random position in a list whose items have these weights.
  Symbolic weighted(const std::vector<double>& weights);
  /// A position below `count` for an index whose value is unknown. Each is tried in turn, and the
  /// same name gives the same position.
  double guess(const std::string& name, std::size_t count);

  /// True for a form whose only symbol is a random number.
  bool is_random(const Symbolic& value) const;
  bool is_whole(const Symbolic& value) const;
  /// Whether a number or a random form is below zero, or at zero too if `or_equal`.
  bool is_negative(const Symbolic& value, bool or_equal);
  /// Rounds a random form down, and stays symbolic if it can.
  Symbolic floor(const Symbolic& value);
  /// The value that a random form has on this path, rounded down. None if there are too many.
  std::optional<double> settle(const Symbolic& value);

 private:
  struct Draw {
    /// The range that the answers so far leave. A whole number is the floor of a value in it.
    double low;
    double high;
    bool is_whole;
    /// The running totals of its values' weights, from zero. Empty if all values are as likely.
    std::vector<double> totals = {};

    double weight(double from, double to) const;
  };
  struct Path {
    std::map<std::string, Draw> draws;
    std::map<std::string, double> guesses = {};
    std::size_t depth = 0;
    double probability = 1;
    bool has_real_choice = false;
    bool has_picked = false;
  };

  bool is_below(Draw& draw, double threshold);

  Path start_;
  Path path_;
  /// The answers along the current path. Past their end, each answer is yes.
  std::vector<bool> answers_;
};

}  // namespace ifsrender::code
