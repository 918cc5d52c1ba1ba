#include <unistd.h>
#include "os/posix/cpu_quota.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

TEST_CASE("the tightest quota of any control group above the process sets its cores") {
  const Shell shell;
  CHECK(!cpu_quota(shell.path("")));
  shell.ok("mkdir -p proc/self sys/fs/cgroup/{pod/job,cpu}");
  shell.write("proc/self/cgroup", "0::/pod/job\n");
  shell.write("sys/fs/cgroup/pod/job/cpu.max", "max 100000\n");
  CHECK(!cpu_quota(shell.path("")));
  shell.write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  CHECK(cpu_quota(shell.path("")) == 3);

  shell.write("proc/self/cgroup", "5:memory:/x\n4:cpu,cpuacct:/docker/abc\n");
  shell.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
  shell.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  CHECK(cpu_quota(shell.path("")) == 1);
}

// The sanitized run leaves this out: it needs more address space than any limit allows.
TEST_CASE("threads past the memory there is or past the limit on processes are done without",
          "[linux]") {
  const Shell shell;
  const std::string draw = "./ifsrender pentagon -n 1e8 -j 32 -o - | cmp - pentagon.png";
  shell.ok("ifsrender pentagon -n 1e8 && cp \"$(command -v ifsrender)\" . && chmod 755 ..");
  shell.ok("ulimit -v 1000000; " + draw);
  // The limit on processes does not bind root.
  shell.ok((geteuid() == 0 ? "setpriv --reuid 999 prlimit --nproc=1 " : "prlimit --nproc=1 ") +
           draw);
}
