// Any bytes as a file of one format: they are refused, or drawn, and nothing else happens.
#include <string>
#include <vector>
#include "ifsrender/error.hpp"
#include "import/columns.hpp"
#include "import/source.hpp"
#include "support/systems.hpp"

// With no extension, the format is told from the content.
#ifndef FUZZED_FILE
#define FUZZED_FILE "input"
#endif

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace ifsrender;
  try {
    const Source source = parse_source({bytes, size}, FUZZED_FILE);
    const std::vector<std::string> lists = usual_columns();
    const ColumnNames columns =
        size % 4 == 0 ? parse_columns(lists[size / 4 % lists.size()]) : ColumnNames();
    testing::exercise(source.entries[size % source.entries.size()].read_with(columns));
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
