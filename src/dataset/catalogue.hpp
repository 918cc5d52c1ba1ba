// The names in a dataset, and the list of its systems.
#pragma once

#include <span>
#include <string>

#include "dataset/training_set.hpp"

namespace ifsrender {

// Both are padded with zeros, so that their order as text is their order as numbers.
std::string class_name(std::size_t label);
std::string instance_name(const Sample& sample, const DatasetOptions& options);

/// A Fractint file with an entry for each class. A system that is more than maps with weights gets
/// only a comment.
std::string as_fractint(std::span<const ClassSystem> classes);

}  // namespace ifsrender
