// Reading text as the program would, for the tests of the readers.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "preset/scene.hpp"

namespace ifsrender::testing {

Document read(const std::string& bytes, const std::string& file = "-",
              const std::string& columns = "");
std::vector<Map> maps_in(const std::string& bytes, const std::string& file = "-",
                         const std::string& columns = "");
/// The message that refuses it.
std::string fault_in(const std::string& bytes, const std::string& file = "-");
/// All its notices, a line each.
std::string notices_in(const std::string& bytes, const std::string& file = "-");

std::string utf16(std::string_view text, bool big_endian);
std::string with_line_ends(const std::string& text, const std::string& end);

}  // namespace ifsrender::testing
