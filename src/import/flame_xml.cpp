#include "import/flame_xml.hpp"
#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include "base/fail.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "base/words.hpp"

namespace ifsrender::flame {
namespace {

// An attribute that is none of these is taken for a variation: programs add new ones all the time,
// and drawing a flame without one would be a silent misread.
constexpr auto settings = std::to_array<std::string_view>({"weight",
                                                           "color",
                                                           "symmetry",
                                                           "color_speed",
                                                           "coefs",
                                                           "post",
                                                           "chaos",
                                                           "opacity",
                                                           "plotmode",
                                                           "name",
                                                           "animate",
                                                           "var_color",
                                                           "enabled",
                                                           "normal",
                                                           "color_type",
                                                           "targetcolor",
                                                           "motion_frequency",
                                                           "motion_function",
                                                           "motion_offset",
                                                           "preserve_z"});
// Colour and lighting, the third dimension, and variations that act on it alone.
constexpr auto harmless_prefixes = std::to_array<std::string_view>(
    {"material", "mod_", "f9k_", "antialias_", "mirror_pre_post", "yzcoefs", "zxcoefs", "yzpost",
     "zxpost", "flatten", "pre_flatten", "post_flatten", "wfield_"});

bool is_setting(std::string_view name) {
  return is_one_of(name, settings) || name.ends_with("_fx_priority") ||
         std::ranges::any_of(harmless_prefixes,
                             [&](auto start) { return name.starts_with(start); });
}

Affine read_coefficients(pugi::xml_node xform, std::string_view attribute) {
  const std::vector<double> n = numbers(xform, attribute, 6);
  return n.empty() ? Affine{} : Affine{n[0], n[2], n[1], n[3], n[4], n[5]};
}

struct Variation {
  std::string name;
  double amount;
};

void collect_variations(pugi::xml_node node, std::vector<Variation>& variations) {
  constexpr std::size_t max_variations = 4096;
  for (const pugi::xml_attribute attribute : node.attributes()) {
    std::string name = lowercase(attribute.name());
    if (name.starts_with("jwf_")) name.erase(0, 4);
    if (is_setting(name)) continue;
    if (variations.size() == max_variations) fail("it has too many attributes");
    variations.push_back({name, to_number(plain_text(attribute.value())).value_or(1)});
  }
}

// Parameters are named after their variation: julian_power belongs to julian.
bool is_parameter(const Variation& candidate, const std::vector<Variation>& variations) {
  return std::ranges::any_of(variations, [&](const Variation& owner) {
    return candidate.name.size() > owner.name.size() && candidate.name.starts_with(owner.name) &&
           candidate.name[owner.name.size()] == '_' && owner.amount == 0;
  });
}

double linear_amount(pugi::xml_node xform) {
  std::vector<Variation> variations;
  collect_variations(xform, variations);
  const std::vector<pugi::xml_node> groups = children(xform, "variationgroup");
  if (groups.size() > 1) fail("it chains several groups of variations");
  for (const pugi::xml_node group : groups) collect_variations(group, variations);
  for (const pugi::xml_node child : children(xform, "var")) {
    variations.push_back({lowercase(text(child, "name")), number(child, "weight", 1)});
  }

  std::optional<double> amount;
  const Variation* nonlinear = nullptr;
  for (const Variation& variation : variations) {
    if (variation.name == "linear" || variation.name == "linear3d") {
      amount = amount.value_or(0) + variation.amount;
    } else if (variation.amount != 0 && !is_parameter(variation, variations) &&
               (nonlinear == nullptr || nonlinear->name.starts_with(variation.name))) {
      nonlinear = &variation;
    }
  }
  if (nonlinear != nullptr) fail("the variation {} is not linear", quote(nonlinear->name));
  if (number(xform, "wfield_var_amount", 0) != 0 || number(xform, "wfield_jitter_amount", 0) != 0) {
    fail("its weighting field is not linear");
  }
  if (!amount) fail("it has no linear variation");
  return *amount;
}

}  // namespace

bool is_named(pugi::xml_node node, std::string_view name) { return lowercase(node.name()) == name; }

std::vector<pugi::xml_node> children(pugi::xml_node node, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : node.children()) {
    if (is_named(child, name)) found.push_back(child);
  }
  return found;
}

std::string_view text(pugi::xml_node node, std::string_view attribute) {
  for (const pugi::xml_attribute candidate : node.attributes()) {
    if (lowercase(candidate.name()) == attribute) return trim(candidate.value());
  }
  return {};
}

std::vector<double> numbers(pugi::xml_node node, std::string_view attribute, std::size_t count) {
  return in_context(attribute, [&] {
    const std::string written = plain_text(text(node, attribute));
    std::vector<double> values;
    for (const std::string_view word : tokens(written, " \t\n"))
      values.push_back(parse_number(word));
    if (count != 0 && !values.empty() && values.size() != count) {
      fail("expected {} numbers, not {}", count, values.size());
    }
    return values;
  });
}

double number(pugi::xml_node node, std::string_view attribute, double otherwise) {
  const std::vector<double> values = numbers(node, attribute, 1);
  return values.empty() ? otherwise : values.front();
}

Affine transform_of(pugi::xml_node xform) {
  const double amount = linear_amount(xform);
  return read_coefficients(xform, "post") * Affine{amount, 0, 0, amount} *
         read_coefficients(xform, "coefs");
}

}  // namespace ifsrender::flame
