// Finding what the user should know about a picture, such as that it is empty.
#pragma once

#include "base/notice.hpp"
#include "output/picture.hpp"
#include "run/edits.hpp"

namespace ifsrender {

void add_picture_notices(const Job& job, const Drawn& drawn, Notices& notices);

/// Says which column order was assumed, if nothing in the file gave one.
void add_columns_hint(const Document& document, Notices& notices);

/// Points out valid settings that people often give by mistake.
void add_usage_hints(const Job& job, const Edits& edits, Notices& notices);

}  // namespace ifsrender
