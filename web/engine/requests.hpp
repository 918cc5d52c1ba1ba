// What the page may ask of the engine. src/protocol.ts describes each request and its answer.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>
#include "preset/document.hpp"
#include "preset/field.hpp"

namespace ifsrender::web {

struct Answer {
  Value json = Value::object();
  /// Pixels, or a file.
  std::vector<std::uint8_t> bytes = {};
};

Answer list_presets();
Answer open_input(const Field& request, std::string_view bytes);
Answer edit_preset(const Field& request);

Answer draw_picture(const Field& request);
Answer save_png(const Field& request);
Answer find_dimension(const Field& request);

/// The request's preset, with its edits made.
Document edited(const Field& request);

template <class Texts>
Value list_of_texts(const Texts& texts) {
  Value list = Value::list();
  for (const auto& text : texts) list.items.push_back(Value::of_text(text));
  return list;
}

/// The page has no flags or keys to type, so it shows no advice. Its user does not choose the
/// options either, so it does not say which of them have no effect.
inline Value list_of_notices(const Notices& notices) {
  Value list = Value::list();
  for (const Notice& notice : notices) {
    if (notice.kind != NoticeKind::no_effect) list.items.push_back(Value::of_text(notice.line()));
  }
  return list;
}

}  // namespace ifsrender::web
