// Scenes, counts and measures that the tests and the benchmark share.
#pragma once

#include <cstdint>
#include <string>
#include <vector>
#include "base/random.hpp"
#include "image/image.hpp"
#include "preset/scene.hpp"
#include "sample/sampler.hpp"

namespace ifsrender::testing {

using Counts = std::vector<std::uint64_t>;

/// `input` is a built-in's name or a preset's JSON. `settings` are KEY=VALUE between spaces.
Document document_of(const std::string& input, const std::string& settings = "");
Scene scene_of(const std::string& input, const std::string& settings = "");

Counts counts_of(const Scene& scene, const Resources& resources = {});
Counts counts_of(const std::string& input, const std::string& settings);
Image image_of(const Scene& scene, const Resources& resources = {});
Image image_of(const std::string& input, const std::string& settings);
bool same_pixels(const Image& a, const Image& b);

std::uint64_t total(const Counts& counts);
/// The share of the ink that would have to move to make one picture the other.
double total_variation(const Counts& a, const Counts& b);

/// A preset of 2 to 8 maps, with coefficients from -1 to 1, that has an attractor. With a
/// `stretch`, each map is scaled down to it.
std::string random_preset(Random& random, double stretch = 0);

/// The stratified sampler's error over the orbit's, both against an orbit `longer` times as long.
double error_ratio(const Scene& scene, std::uint64_t longer);

/// Reads, prints, reads again and draws a document, as a fuzz target should. Refusals are fine; it
/// aborts if what was printed does not read back the same, or if counts are lost.
void exercise(const Document& document);

}  // namespace ifsrender::testing
