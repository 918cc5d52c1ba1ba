// Orphans: golden images that no job names.
#pragma once

#include <string>
#include <vector>

namespace ifsrender {

/// The PNGs that are not among the `named` files, in order. Only those folders are searched in
/// which `pattern`, a name with placeholders, could put a golden.
std::vector<std::string> find_orphans(const std::string& folder, const std::string& pattern,
                                      const std::vector<std::string>& named);

/// Deletes the file if it is a PNG that ifsrender wrote.
bool prune(const std::string& orphan);

}  // namespace ifsrender
