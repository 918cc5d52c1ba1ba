// Every limit on input, with its reason. docs/input-formats.md lists them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ifsrender::limits {

/// Finding the bounds takes time in proportion to the square of the number of maps.
constexpr std::size_t maps = 4096;
/// The long-run distribution of a table of transitions takes time in proportion to the cube.
constexpr std::size_t maps_with_transitions = 1024;
/// Each level doubles the shapes; at 20 they number a million and are finer than any pixel.
constexpr int tree_depth = 20;
/// Each stage is a layer of states with a pool of its own. The fern's have converged by 40.
constexpr int stage = 100;
/// Checking a shape for crossings, and cutting it into triangles, take time by the cube at worst.
constexpr std::size_t shape_corners = 256;
/// About 20 MB of SVG, which a browser still opens in seconds.
constexpr double svg_shapes = 300'000;
/// The corners of all the shapes in one file. They take about 70 MB.
constexpr double svg_corners = 5'000'000;
/// With more samples than this, dots merge into a density, so an SVG embeds a bitmap instead.
constexpr std::uint64_t svg_dots = 20'000;
/// A longer path or bitmap is split. libxml2, which librsvg uses, stops at 10,000,000 bytes.
constexpr std::size_t svg_attribute_bytes = 2'000'000;
/// The most that `-n auto` takes: some ten seconds' work, for the tuned sampler and for orbits.
constexpr std::uint64_t auto_samples = 20'000'000'000;
constexpr std::uint64_t auto_orbit_samples = 2'000'000'000;
/// Areas and determinants are products of coordinates, and must fit in a double.
constexpr double magnitude = 1e100;
/// A pixel's sum of 16-bit colours must fit in 64 bits.
constexpr std::uint64_t samples = 100'000'000'000'000;
/// It keeps a piece's pixel coordinates exact enough in a float.
constexpr int picture_side = 65'535;

/// The format allows 65,535, but libjpeg, which nearly every program reads with, does not.
constexpr int jpeg_side = 65'500;

/// JPEG, sheets and comparisons hold whole pictures, and stb indexes them with an int.
constexpr std::int64_t pixels_in_memory = std::int64_t{1} << 28;
/// Time grows with the square, and the gain past 4 is hard to see.
constexpr int supersample = 8;
/// Large collections of systems are a few megabytes. The limit also ends an endless input.
constexpr std::size_t text_bytes = std::size_t{32} << 20;
/// Room for the PNG of a dense poster.
constexpr std::size_t picture_bytes = std::size_t{512} << 20;
/// The sampler keeps an edge for each map or shape of each copy.
constexpr std::size_t copies = 1024;
constexpr std::size_t copied_parts = std::size_t{1} << 22;
/// Palettes usually have 256.
constexpr std::size_t palette_colors = 4096;
/// In pixels. A dot takes time in proportion to its area, and in fine quality to its width.
constexpr int standard_dot = 32;
constexpr int fine_dot = 128;
/// For a picture to fit. Decoding a progressive JPEG takes up to six bytes a pixel.
constexpr std::int64_t fitted_pixels = 120'000'000;
/// Each scan of a progressive JPEG is a pass over the whole picture. Encoders write about ten.
constexpr int jpeg_scans = 100;
/// The time that a fit takes grows with the square of its maps, and larger ones are seldom found.
constexpr int min_fitted_maps = 2;
constexpr int fitted_maps = 64;
/// A fit with the greatest effort takes most of an hour.
constexpr double min_fit_effort = 0.01;
constexpr double fit_effort = 1000;
/// From a slide show to the fastest screens.
constexpr double min_fps = 0.01;
constexpr double fps = 240;
/// JSON, brackets and expressions are all parsed recursively. A preset nests 5 levels deep.
constexpr std::size_t nesting = 32;
/// Twice the numbers in the largest table of transitions.
constexpr std::size_t values = 2 * maps_with_transitions * maps_with_transitions;
/// The tokens of a program are held, at about 80 bytes each. The most maps need 60,000.
constexpr std::size_t tokens = 1'000'000;
/// The sequences of random choices that are followed through one block of a program.
constexpr std::size_t paths = 512;
/// Following a program's values may take this many simple steps, so the time is linear.
constexpr std::size_t base_work = 10'000'000;
constexpr std::size_t work_per_token = 200;
/// The largest public collections have a few thousand, and each entry's text is held.
constexpr std::size_t entries = 1'000'000;
/// The names of all jobs are held, to find clashes before any work.
constexpr std::size_t jobs = 10'000'000;
/// Every class of a dataset is held, in about a kilobyte, and has a name of five digits.
constexpr std::size_t classes = 100'000;
/// The pictures in a class or in a tar. It is more than any disk holds, and totals still fit in 64
/// bits.
constexpr std::uint64_t instances = 1'000'000'000;
/// A training picture is held whole by each thread, at about 20 bytes a pixel.
constexpr int min_dataset_side = 8;
constexpr int dataset_side = 4096;
/// Fewer could leave a picture blank. With more, the sum of nine pixels' counts could overflow.
constexpr std::uint64_t min_dataset_samples = 100;
constexpr std::uint64_t dataset_samples = 100'000'000;
/// More than any machine's cores; each thread costs a stack.
constexpr int threads = 1024;

/// The library returns an orbit's points in one array.
constexpr std::uint64_t points_in_memory = 100'000'000;

}  // namespace ifsrender::limits
