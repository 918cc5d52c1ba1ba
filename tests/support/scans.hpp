// Pictures to fit, and the scores of a fit against the truth. The tests and the benchmark share
// them.
#pragma once

#include <functional>
#include <string>
#include "fit/fit.hpp"
#include "image/image.hpp"

namespace ifsrender::testing {

/// The picture as it comes back from a PNG, or from a JPEG.
Scan scan_of(const Image& image);
Scan jpeg_scan_of(const Image& image);

/// Black where the test holds, and white elsewhere.
Image silhouette(Size size, const std::function<bool(int, int)>& is_inside);

/// The pixels that differ from the top left one.
fitting::InkGrid ink_of(const Image& image);

/// The intersection over union of two inks, in cells of 2 by 2 pixels.
double overlap_of(const fitting::InkGrid& first, const fitting::InkGrid& second);

/// The fitted preset's ink, drawn with a seed that no fitted picture has.
fitting::InkGrid ink_of(const FitResult& fit);

}  // namespace ifsrender::testing
