#include "run/shard.hpp"
#include <algorithm>
#include <cstdlib>
#include <optional>
#include <vector>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"

namespace ifsrender {
namespace {

std::optional<std::size_t> variable(const char* name) {
  const char* const text = std::getenv(name);
  if (text == nullptr || *text == '\0') return std::nullopt;
  return in_context(name, [&] { return parse_whole(text, 0, UINT32_MAX); });
}

std::string settings_of(std::initializer_list<const char*> names) {
  std::string text;
  for (const char* name : names) {
    if (const auto value = variable(name)) text += format_text(" {}={}", name, *value);
  }
  return text;
}

Shard checked(std::size_t index, std::size_t count, std::string variables = {}) {
  if (index >= count) fail("there is no shard {} of {}; they are numbered from 0", index, count);
  return {index, count, std::move(variables)};
}

std::optional<Shard> from_variables(const char* rank, const char* size) {
  const auto index = variable(rank);
  const auto count = variable(size);
  if (!index || !count) return std::nullopt;
  return checked(*index, *count, settings_of({rank, size}));
}

// An MPI launcher inside a Slurm job knows the real ranks, so it comes first.
std::optional<Shard> task_shard() {
  if (auto shard = from_variables("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE")) return shard;
  if (auto shard = from_variables("PMI_RANK", "PMI_SIZE")) return shard;
  if (auto shard = from_variables("SLURM_PROCID", "SLURM_STEP_NUM_TASKS")) return shard;
  // Outside a step, SLURM_NTASKS counts tasks that nobody has started: the batch script runs alone,
  // as task 0. Any other number shows that there are more.
  if (variable("SLURM_PROCID") == 0U) return Shard{0, 1, " SLURM_PROCID=0 outside srun"};
  return from_variables("SLURM_PROCID", "SLURM_NTASKS");
}

std::optional<Shard> array_shard() {
  const auto id = variable("SLURM_ARRAY_TASK_ID");
  const auto count = variable("SLURM_ARRAY_TASK_COUNT");
  if (!id || !count) return std::nullopt;
  const std::string variables =
      settings_of({"SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_TASK_COUNT", "SLURM_ARRAY_TASK_MIN",
                   "SLURM_ARRAY_TASK_MAX", "SLURM_ARRAY_TASK_STEP"});
  const std::size_t first = variable("SLURM_ARRAY_TASK_MIN").value_or(0);
  const std::size_t step = std::max<std::size_t>(variable("SLURM_ARRAY_TASK_STEP").value_or(1), 1);
  const std::size_t even_last = first + (*count - 1) * step;
  const std::size_t last = variable("SLURM_ARRAY_TASK_MAX").value_or(even_last);
  if (*id >= first && last == even_last && (*id - first) % step == 0)
    return checked((*id - first) / step, *count, variables);

  // Of a list such as 0,2,4, Slurm tells only the ends and the count. That places up to three.
  if (*count <= 3 && first <= *id && *id <= last)
    return checked(*id == first ? 0 : *id == last ? *count - 1 : 1, *count, variables);
  fail(
      "Slurm does not say which {} indices from {} to {} its array has, so the place of {} is "
      "unknown; write --array=FIRST-LAST:STEP, or give I/N",
      *count, first, last, *id);
}

}  // namespace

void Shard::announce(std::size_t jobs, Progress& progress) const {
  if (variables.empty()) return;
  progress.notice({NoticeKind::shard, format_text("shard {}/{}, with {} of the {} jobs, from {}",
                                                  index, count, share_of(jobs), jobs, variables)});
}

Shard parse_shard(std::string_view text) {
  if (lowercase(text) != "auto") {
    const std::vector<std::string_view> parts = split(text, "/");
    if (parts.size() != 2) fail("expected I/N or auto, not {}", quote(text));
    return checked(parse_whole(parts[0], 0, limits::jobs), parse_whole(parts[1], 1, limits::jobs));
  }
  const std::optional<Shard> task = task_shard();
  const std::optional<Shard> array = array_shard();
  if (!task && !array)
    fail("auto needs Open MPI, MPICH or Slurm, but the environment has no rank from any of them");
  // Each element of an array may itself run several tasks.
  const Shard inner = task.value_or(Shard{});
  const Shard outer = array.value_or(Shard{});
  return {outer.index * inner.count + inner.index, outer.count * inner.count,
          std::string(trim(outer.variables + inner.variables))};
}

}  // namespace ifsrender
