// The words in braces that stand for each job's own name, number and values.
#pragma once

#include <string>
#include <string_view>
#include "run/job_list.hpp"

namespace ifsrender {

/// Throws on an unknown word in braces.
std::string expand_file_name(std::string_view pattern, const JobList& jobs, std::size_t job);

/// Other words in braces stay as they are.
std::string expand_caption(std::string_view text, const JobList& jobs, std::size_t job);

/// The first word in braces that `expand_caption` would leave as it is, or an empty string.
std::string unexpanded_placeholder(std::string_view text, const JobList& jobs);

}  // namespace ifsrender
