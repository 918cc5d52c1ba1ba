// Naming a run's output files, and checking before any work that they can all be written.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>
#include "run/job_list.hpp"

namespace ifsrender {

/// Refers to its arguments, which must outlive it.
class OutputPaths {
 public:
  OutputPaths(const Request& request, const JobList& jobs);

  /// The request's output. `usual` is the name to use if the request gives none, or only a folder.
  std::string pattern(std::string_view usual) const;
  /// The pattern with this job's placeholders filled in.
  std::string file_of(const std::string& pattern, std::size_t job) const;
  /// The name of one file that all the jobs go into. `name` replaces `{name}` if they have several.
  std::string shared_file(std::string pattern, std::string_view name) const;

  /// Throws if two jobs would have the same file. If the files are to be `written`, it also throws
  /// if one is an input or is not writable. It checks every shard's jobs, so that all shards agree.
  void check_each(const std::function<std::string(std::size_t)>& name_of, bool written);
  /// The same for one file that is to be written.
  void check(const std::string& file);
  /// Creates the folder of a file that was checked, if it is missing and the request allows that.
  void make_folder_for(const std::string& file) const;

  bool is_input(const std::string& file) const;

 private:
  [[noreturn]] void refuse_clash(const std::string& file, std::size_t first,
                                 std::size_t second) const;

  const Request& request_;
  const JobList& jobs_;
  std::vector<std::string> input_identities_;
  bool makes_folders_;
  bool lacks_folders_ = false;
};

}  // namespace ifsrender
