// Errors and notices in the page's words. Its user has buttons and menus, and no flags or files.
#pragma once

#include <exception>
#include <string>
#include "preset/document.hpp"

namespace ifsrender::web {

std::string message_of(const std::exception& error);

/// The page chooses most options itself, so it does not say which of them have no effect.
Value list_of_notices(const Notices& notices);

}  // namespace ifsrender::web
