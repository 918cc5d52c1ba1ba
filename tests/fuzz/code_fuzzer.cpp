// Any bytes as a program: they are evaluated or refused, and nothing else happens. It draws
// nothing, so it tries far more inputs than the targets for whole files do.
#include "ifsrender/error.hpp"
#include "import/code/evaluation.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace ifsrender;
  try {
    code::evaluate(code::tokenize({bytes, size}),
                   size % 2 == 0 ? code::Updates::simultaneous : code::Updates::sequential);
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
