// A dataset's folder, and the two files in it that say what it holds.
#pragma once

#include <string>
#include <string_view>
#include "preset/document.hpp"

namespace ifsrender {

/// Throws, without changing anything, if the folder holds a dataset with another description.
void require_no_other_dataset(const std::string& folder, const Value& description);

/// Makes the folder, with dataset.json and classes.ifs. Any number of shards may do this at once.
/// Of several different datasets, all but the first throw.
void start_dataset(const std::string& folder, const Value& description, std::string_view classes);

}  // namespace ifsrender
