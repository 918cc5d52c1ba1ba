"""The Python package's rows of docs/benchmarks.md. scripts/bench runs it in an empty folder."""

from __future__ import annotations

import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import ifsrender

COUNT = 1000
ROUNDS = 7


def print_row(what: str, result: str) -> None:
    print(f"{what:<62} {result}", flush=True)


def race(contenders: list[Callable[[], object]]) -> list[float]:
    """The contenders take turns. Returns the median seconds of each."""
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(ROUNDS):
        for own, contender in zip(times, contenders):
            shutil.rmtree("out", ignore_errors=True)
            start = time.perf_counter()
            contender()
            own.append(time.perf_counter() - start)
    return [statistics.median(own) for own in times]


def measure_speed() -> None:
    presets = [ifsrender.load("random").variant(variant) for variant in range(COUNT)]
    Path("in").mkdir()
    for index, preset in enumerate(presets):
        Path(f"in/{index}.json").write_text(preset.to_json())
    command, two, one = race([
        lambda: subprocess.run("ifsrender in -s 128 -n 1e5 -j 2 -q -o out/".split(), check=True),
        lambda: ifsrender.render_many(presets, size=128, n=1e5, threads=2),
        lambda: ifsrender.render_many(presets, size=128, n=1e5, threads=1),
    ])
    print_row(f"the command, {COUNT} random systems, 128 x 128, 1e5", f"{command:.2f} s")
    print_row("render_many", f"{two:.2f} s, {command / two:.2f} x the command's speed")
    print_row("  two threads against one", f"{one / two:.2f} x")


def extra_mib(call: str, count: int) -> float:
    """The peak memory of a new process during the call, beyond its presets and its result."""
    program = f"""
import ifsrender
def peak():
    return next(int(line.split()[1]) for line in open("/proc/self/status") if "VmHWM" in line)
presets = [ifsrender.load("fern").set("rotate", 90 * i / {count}) for i in range({count})]
before = peak()
result = ifsrender.{call}
print((peak() - before) / 2**10 - getattr(result, "nbytes", 0) / 2**20)
"""
    return float(subprocess.check_output([sys.executable, "-W", "ignore", "-c", program]))


def measure_memory() -> None:
    for call in ('render_many(presets, size=128, n=1e5, threads=2)',
                 'write_animation(presets, "a.gif", size=128, n=1e5, threads=2)'):
        few, many = extra_mib(call, COUNT // 10), extra_mib(call, 10 * COUNT)
        print_row(f"{call.partition('(')[0]}: more memory for {COUNT // 10} and {10 * COUNT}",
                  f"{few:.1f} and {many:.1f} MiB")


if __name__ == "__main__":
    measure_speed()
    measure_memory()
