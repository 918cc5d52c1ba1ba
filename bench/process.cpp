#include "process.hpp"
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string_view>
#include "base/format.hpp"
#include "base/words.hpp"
#include "os/output_file.hpp"

namespace ifsrender::bench {
namespace {

pid_t spawn(const Command& command) {
  std::vector<std::string> words;
  for (const std::string_view word : tokens(command, " ")) {
    words.emplace_back(word == "ifsrender" ? PROGRAM : word);
  }
  std::vector<char*> environment;
  std::vector<char*> arguments;
  for (std::string& word : words) {
    const bool is_variable = arguments.empty() && word.find('=') != std::string::npos;
    (is_variable ? environment : arguments).push_back(word.data());
  }
  environment.push_back(nullptr);
  arguments.push_back(nullptr);
  pid_t child = 0;
  if (posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environment.data()) !=
      0) {
    fail("cannot start {}", command);
  }
  return child;
}

Cost run_together(const std::vector<Command>& commands) {
  std::filesystem::remove_all("out");
  std::filesystem::create_directory("out");
  const auto start = std::chrono::steady_clock::now();
  std::vector<pid_t> children(commands.size());
  std::ranges::transform(commands, children.begin(), spawn);
  Cost cost;
  for (const pid_t child : children) {
    int status = 0;
    rusage usage{};
    if (wait4(child, &status, 0, &usage) != child || status != 0) fail("failed: {}", commands[0]);
    cost.peak_mib += static_cast<double>(usage.ru_maxrss) / 1024;
  }
  cost.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  for (const auto& file : std::filesystem::recursive_directory_iterator("out"))
    cost.bytes += file.is_regular_file() ? static_cast<double>(file.file_size()) : 0;
  return cost;
}

}  // namespace

std::vector<Cost> race(const std::vector<std::vector<Command>>& contenders, int rounds) {
  std::vector<std::vector<Cost>> costs(contenders.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < costs.size(); ++i) costs[i].push_back(run_together(contenders[i]));
  }
  std::vector<Cost> medians;
  for (std::vector<Cost>& own : costs) {
    std::ranges::sort(own, {}, &Cost::seconds);
    medians.push_back(own[own.size() / 2]);
    medians.back().peak_mib = std::ranges::max(own, {}, &Cost::peak_mib).peak_mib;
  }
  return medians;
}

bool run_apart(void (*action)()) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    action();
    std::exit(0);
  }
  int status = 0;
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

Command ours(const std::string& arguments) { return "ifsrender -q -j 2 -o out/a.png " + arguments; }

std::string describe(Cost cost) {
  return format_text("{:.1f} ms, {:.0f} MiB", 1e3 * cost.seconds, cost.peak_mib);
}

}  // namespace ifsrender::bench
