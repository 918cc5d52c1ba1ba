// The process as a whole: its standard streams and its signals. This is for programs, and a library
// must not call it.
#pragma once

#include <string_view>

namespace ifsrender {

/// To be called once, first thing.
void prepare_process();

enum class Stream { in = 0, out = 1, error = 2 };

bool is_terminal(Stream stream);

/// False if whoever read the stream has gone. Throws on any other failure of stdout.
bool write_to(Stream stream, std::string_view text);

}  // namespace ifsrender
