// The process as a whole: its command line, its standard streams and its signals. Each platform's
// folder has its own implementation.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>
#include "os/file.hpp"

namespace ifsrender {

/// A program calls this once, before anything else. A library must not call it.
void prepare_process();

std::uint64_t process_id();

/// The words after the program's name, in UTF-8. Pass the arguments of `main`.
std::vector<std::string> command_line(int argc, char** argv);

/// The paths that match a pattern with `*` or `?`, or the pattern itself if none does. Only Windows
/// looks for any, since on other systems the shell has done so already.
std::vector<std::string> expand_wildcards(const std::string& pattern);

bool is_terminal(StandardStream stream);

/// What a user types, on a new line, to end the input from a terminal.
std::string_view end_of_input_keys();

/// False if whoever read the stream has gone. Throws on any other failure of stdout.
bool write_to(StandardStream stream, std::string_view text);

}  // namespace ifsrender
