// The library functions that programs use to build, choose and apply maps.
#pragma once

#include <optional>
#include <string>
#include <vector>
#include "import/code/chance.hpp"
#include "import/code/symbolic.hpp"
#include "import/code/tokens.hpp"

namespace ifsrender::code {

struct Call {
  /// In lower case, without its module.
  std::string name;
  /// A list. Named arguments have their names as keys.
  Symbolic arguments;
  /// What stands before the dot: a module, or the object of a method.
  std::optional<Symbolic> receiver = {};
};

/// None if the function is not known. The `program` tells the language, where the meaning depends
/// on that, and `first_index` is the index of a list's first item.
std::optional<Symbolic> call_builtin(Call call, Chance& chance, const Program& program,
                                     double first_index);

}  // namespace ifsrender::code
