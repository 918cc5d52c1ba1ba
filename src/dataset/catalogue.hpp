// The names of a dataset's classes and pictures, and the file that lists its systems.
#pragma once

#include <span>
#include <string>
#include "dataset/training_set.hpp"

namespace ifsrender {

// Both are padded with zeros, so that their order as text is their order as numbers.
std::string class_name(std::size_t label);
std::string instance_name(const Sample& sample, const DatasetOptions& options);

/// A Fractint file with an entry for each class. A system that Fractint's format cannot express
/// gets only a comment.
std::string as_fractint(std::span<const ClassSystem> classes);

}  // namespace ifsrender
