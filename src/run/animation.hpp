// A run's jobs as the frames of one film.
#pragma once

#include "run/batch.hpp"

namespace ifsrender::cli {

/// The file appears only if every frame was drawn.
Status draw_film(Batch& batch, const Arguments& arguments, Console& console);

}  // namespace ifsrender::cli
