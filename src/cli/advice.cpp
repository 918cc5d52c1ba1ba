#include "cli/advice.hpp"

#include "base/words.hpp"
#include "generate/polygon.hpp"

namespace ifsrender::cli {

namespace {

// Books give the share of the way to the vertex as often as the size of a copy.
std::string advice_on_ratio(const Job& job) {
  const Value* polygon = job.document.root.find("polygon");
  const System& system = job.scene.attractor.system;
  if (polygon == nullptr || polygon->find("ratio") == nullptr || !system.transitions.empty())
    return "";
  const bool is_regular = system.maps.size() == 3 ||
                          (polygon->find("sides") != nullptr && polygon->find("random") == nullptr);
  const double ratio = system.maps.front().transform.a;
  if (!is_regular || ratio <= touching_ratio(static_cast<int>(system.maps.size())) + 0.005)
    return "";
  return format_text(
      "{0}: the copies overlap, since ratio is each one's size; to go {1:.6g} of the way to a "
      "vertex, give --set polygon.jump={1:.6g}",
      job.document.label(), ratio);
}

}  // namespace

std::string how_rows_were_read(const Document& document) {
  if (!document.has_bare_rows || !document.doubt.empty()) return "";
  const bool has_weights = document.root.find("maps")->items.front().find("p") != nullptr;
  return format_text(
      "{}: read each row as a b c d e f{}, for x' = a x + b y + e, y' = c x + d y + f; if that "
      "looks wrong, see --columns try --sheet",
      document.label(), has_weights ? " p" : "");
}

std::vector<std::string> advice_on(const Job& job, const Arguments& arguments) {
  std::vector<std::string> notices = {advice_on_ratio(job)};
  if (arguments.has("--depth") && job.document.root.find("tree") != nullptr)
    notices.push_back(
        format_text("--depth is the bits in each channel of the PNG; for the tree's levels, give "
                    "--set tree.depth={}",
                    job.scene.options.depth));
  if (lowercase(arguments.last("--size").value_or("")) == "4k")
    notices.emplace_back("-s 4k is 4000 x 4000; for a 4K screen, give -s 2160p");
  std::erase(notices, "");
  return notices;
}

}  // namespace ifsrender::cli
