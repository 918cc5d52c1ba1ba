#include "requests.hpp"

namespace ifsrender::web {

Answer answer_to(const Field& request, std::string_view bytes, const Resources& resources) {
  const std::string& ask = request.at("ask").text();
  if (ask == "list") return list_presets();
  if (ask == "survey") return survey_input(request, bytes);
  if (ask == "open") return open_input(request, bytes);
  if (ask == "edit") return edit_preset(request);
  if (ask == "draw") return draw_picture(request, resources);
  if (ask == "save") return save_picture(request, resources);
  if (ask == "dimension") return find_dimension(request);
  fail("there is no request {}", ask);
}

}  // namespace ifsrender::web
