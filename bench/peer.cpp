#include "peer.hpp"
#include <filesystem>
#include "base/format.hpp"
#include "support/systems.hpp"

namespace ifsrender::bench {

std::string flame_of(const std::string& preset, Size size, double samples, std::string colors) {
  const Scene scene = testing::scene_of(preset);
  const Box box = choose_window(scene.attractor, scene.options, size).box;
  // Its plane has y down.
  std::string xml = format_text(
      R"(<flame size="{} {}" center="{} {}" scale="{}" quality="{}" supersample="1" filter="0" )"
      R"(estimator_radius="0" temporal_samples="1" brightness="4" gamma="4">)",
      size.width, size.height, box.center().x, -box.center().y, size.width / box.width(),
      samples / size.width / size.height);
  const std::vector<Map>& maps = scene.attractor.system.maps;
  for (double i = 0; const Map& map : maps) {
    const auto [a, b, c, d, e, f] = map.transform;
    xml += format_text(R"(<xform weight="{}" color="{}" linear="1" coefs="{} {} {} {} {} {}"/>)",
                       map.weight, i++ / static_cast<double>(maps.size() - 1), a, -c, -b, d, e, -f);
  }
  if (colors.empty()) {
    for (int i = 0; i < 256; ++i)
      colors += format_text(R"(<color index="{}" rgb="90 200 60"/>)", i);
  }
  return xml + colors + "</flame>";
}

Command flam3(const std::string& name, const std::string& flames, int threads) {
  write_file(name + ".flam3", "<flames>" + flames + "</flames>");
  return format_text("in={0}.flam3 prefix=out/{0}- nthreads={1} verbose=0 flam3-render", name,
                     threads);
}

RandomBatch write_random_batch(int count) {
  std::filesystem::create_directory("batch");
  RandomBatch batch = {format_text("{}.txt", count), {}};
  Random random(1);
  std::string names;
  for (int i = 1; i <= count; ++i) {
    const std::string file = format_text("batch/{}.json", i);
    write_file(file, batch.presets.emplace_back(testing::random_preset(random)));
    names += file + "\n";
  }
  write_file(batch.list, names);
  return batch;
}

}  // namespace ifsrender::bench
