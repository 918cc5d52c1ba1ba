// Finding a run's inputs, which may be named directly, in lists or by their folders.
#pragma once

#include <span>
#include <string>
#include <vector>
#include "run/report.hpp"

namespace ifsrender {

/// Each of the `lists` is a file of more names. A folder in `names` gives its files, sorted by
/// name.
std::vector<std::string> gather_inputs(std::span<const std::string> names,
                                       std::span<const std::string> lists, Progress& progress);

/// False for standard input and pipes.
bool can_be_read_again(const std::string& input);

/// The name of the folder that holds the input; for a built-in, of the current one.
std::string folder_name_of(const std::string& input);

}  // namespace ifsrender
