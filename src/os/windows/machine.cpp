#include "os/machine.hpp"
#include <windows.h>
#include <algorithm>
#include <thread>

namespace ifsrender {

// MinGW's library counts only the cores in the process's affinity mask.
int usable_cores() { return std::max(1, static_cast<int>(std::thread::hardware_concurrency())); }

std::uint64_t installed_memory() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  return GlobalMemoryStatusEx(&status) ? status.ullTotalPhys : UINT64_MAX;
}

// Containers and schedulers set their limits on the job that the process belongs to.
std::uint64_t address_space_limit() {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION job{};
  QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &job, sizeof job, nullptr);
  const auto limit = [&](DWORD flag, std::uint64_t bytes) {
    return (job.BasicLimitInformation.LimitFlags & flag) != 0 ? bytes : UINT64_MAX;
  };
  return std::min(limit(JOB_OBJECT_LIMIT_PROCESS_MEMORY, job.ProcessMemoryLimit),
                  limit(JOB_OBJECT_LIMIT_JOB_MEMORY, job.JobMemoryLimit));
}

}  // namespace ifsrender
