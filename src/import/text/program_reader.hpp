// Finding the systems in a program, or in a text that quotes one. The steps that its code takes are
// the best evidence. Its lists of numbers and its equations come next, and whatever they leave
// unexplained gets a warning.
#pragma once

#include <functional>
#include <string>
#include <vector>
#include "import/code/tokens.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// Makes entries of lists of maps, with what the text says of their columns.
using EntryMaker = std::function<std::vector<Entry>(std::vector<Value>)>;

/// `tables` are the entries that the text's tables gave. They stay first, and only a different step
/// is added to them. If nothing is found, this throws when it knows the cause, and otherwise
/// returns no entries.
std::vector<Entry> read_program(const code::Program& program, std::vector<Entry> tables,
                                const EntryMaker& make_entries, const std::string& origin);

}  // namespace ifsrender
