// The process as a whole: its standard streams and its signals. This is for programs, and a library
// must not call it.
#pragma once

#include <string_view>

namespace ifsrender {

/// To be called once, first thing.
void prepare_process();

enum class StandardStream { in = 0, out = 1, error = 2 };

bool is_terminal(StandardStream stream);

/// False if whoever read the stream has gone. Throws on any other failure of stdout.
bool write_to(StandardStream stream, std::string_view text);

}  // namespace ifsrender
