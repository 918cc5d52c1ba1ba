// The inputs that a run names: as operands, in lists, and in folders.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments.hpp"

namespace ifsrender::cli {

/// Never empty. A folder gives its files of systems, in the order of their names.
std::vector<std::string> gather_inputs(const Arguments& arguments);

/// False for standard input and pipes.
bool can_be_read_again(const std::string& input);

/// The name of the folder that holds the input; for a built-in, of the current one.
std::string folder_name_of(const std::string& input);

}  // namespace ifsrender::cli
