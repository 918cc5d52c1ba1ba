#include "base/fail.hpp"

namespace ifsrender {

Advice advice_of(const std::exception& error) {
  const auto* advised = dynamic_cast<const AdvisedError*>(&error);
  return advised != nullptr ? advised->advice() : Advice();
}

void rethrow_as(const Error& error, const std::string& message) {
  const auto* advised = dynamic_cast<const AdvisedError*>(&error);
  if (advised == nullptr) throw Error(message);
  throw AdvisedError(message, advised->advice(), advised->is_missing_file());
}

}  // namespace ifsrender
