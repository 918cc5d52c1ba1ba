#include "peer.hpp"
#include <filesystem>
#include "base/format.hpp"
#include "support/systems.hpp"

namespace ifsrender::bench {

std::string flame_of(const std::string& preset, Size size, double samples) {
  const Scene scene = testing::scene_of(preset);
  const Box box = choose_window(scene.attractor, scene.options, size).box;
  // Its plane has y down.
  std::string xml = format_text(
      R"(<flame size="{} {}" center="{} {}" scale="{}" quality="{}" supersample="1" filter="0" )"
      R"(estimator_radius="0" temporal_samples="1" brightness="4" gamma="4">)",
      size.width, size.height, box.center().x, -box.center().y, size.width / box.width(),
      samples / size.width / size.height);
  for (const Map& map : scene.attractor.system.maps) {
    const auto [a, b, c, d, e, f] = map.transform;
    xml += format_text(R"(<xform weight="{}" color="0" linear="1" coefs="{} {} {} {} {} {}"/>)",
                       map.weight, a, -c, -b, d, e, -f);
  }
  for (int i = 0; i < 256; ++i) xml += format_text(R"(<color index="{}" rgb="90 200 60"/>)", i);
  return xml + "</flame>";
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
