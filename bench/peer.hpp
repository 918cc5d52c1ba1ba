// The same jobs for flam3-render, and inputs for batches.
#pragma once

#include <string>
#include <vector>
#include "options/options.hpp"
#include "process.hpp"

namespace ifsrender::bench {

/// A preset of maps in our own window, with flam3's filters off. The maps take even steps through
/// the `colors`, which are 256 XML elements. Without those, the flame is green.
std::string flame_of(const std::string& preset, Size size, double samples, std::string colors = "");

/// Writes the flames to a file, and gives the command that draws them.
Command flam3(const std::string& name, const std::string& flames, int threads);

struct RandomBatch {
  /// A file with the presets' names, for `--from-file`.
  std::string list;
  std::vector<std::string> presets;
};

RandomBatch write_random_batch(int count);

}  // namespace ifsrender::bench
