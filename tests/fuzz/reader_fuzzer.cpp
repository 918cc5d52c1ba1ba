// Any bytes as a file of one format: they are refused, or drawn, and nothing else happens.
#include "ifsrender/error.hpp"
#include "job/source.hpp"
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
    testing::exercise(source.entries[size % source.entries.size()].read());
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
