#include "dataset/catalogue.hpp"
#include <algorithm>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "model/orbit.hpp"

namespace ifsrender {

std::string class_name(std::size_t label) { return format_text("{:05}", label); }

std::string instance_name(const Sample& sample, const DatasetOptions& options) {
  const std::size_t digits = std::to_string(options.instances(sample.split) - 1).size();
  return format_text("{:0{}}", sample.instance, std::max<std::size_t>(digits, 4));
}

std::string as_fractint(std::span<const ClassSystem> classes) {
  std::string text;
  for (std::size_t label = 0; label < classes.size(); ++label) {
    const auto& [system, chain] = classes[label];
    if (!has_plain_steps(system, chain) || system.final != Affine()) {
      text += format_text("; {} does not fit this format. Its preset is in dataset.json.\n",
                          class_name(label));
      continue;
    }
    double sum = 0;
    for (const Map& map : system.maps) sum += map.weight;
    text += class_name(label) + " {\n";
    for (const Map& map : system.maps) {
      const auto [a, b, c, d, e, f] = map.transform;
      text += " ";
      for (const double number : {a, b, c, d, e, f}) text += " " + format_number(number + 0.0);
      text += format_text(" {:.14g}\n", map.weight / sum);
    }
    text += "}\n";
  }
  return text;
}

}  // namespace ifsrender
