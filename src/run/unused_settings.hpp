// Notices about settings that have no effect on the result.
//
// Only settings that an edit gave are reported. A recipe spells out every option, and a preset may
// be drawn in many ways, so what a file holds is not a mistake.
#pragma once

#include <string_view>
#include "base/notice.hpp"
#include "output/picture.hpp"

namespace ifsrender {

void add_unused_settings(const Job& job, Medium medium, Notices& notices);

/// For work that uses only the system, and the space-separated `used_options`. `work` names it in
/// the notice, as in "a dataset".
void add_unused_looks(Document& document, std::string_view work,
                      std::string_view used_options = {});

}  // namespace ifsrender
