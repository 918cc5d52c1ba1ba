// Undoing compositions. The maps A A, A B and B have the same attractor as A and B, and a search
// often finds the longer list first, because small copies are easier to place.
#pragma once

#include <vector>
#include "fit/model.hpp"

namespace ifsrender::fitting {

/// Up to `count` models in which one new map replaces two or more of its products, the smallest
/// model first.
std::vector<Model> factorizations(const Subject& subject, const Model& model, std::size_t count);

}  // namespace ifsrender::fitting
