// What the page may ask of the engine.
#pragma once

#include <string_view>
#include "binding.hpp"

namespace ifsrender::web {

Answer list_presets();
Answer survey_input(const Field& request, std::string_view bytes);
Answer open_input(const Field& request, std::string_view bytes);
Answer edit_preset(const Field& request);

Answer draw_picture(const Field& request, const Resources& resources);
Answer save_picture(const Field& request, const Resources& resources);
Answer find_dimension(const Field& request);

/// The request's preset, with its edits made.
Document edited(const Field& request);
/// Checks the preset, and gives its text.
Answer with_preset(const Document& document);

}  // namespace ifsrender::web
