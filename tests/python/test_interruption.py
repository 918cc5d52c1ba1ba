"""Ctrl-C, and an interpreter that exits while a thread is drawing."""

import subprocess
import sys
import textwrap

import pytest


def run(script, folder):
    source = "import ifsrender, os, signal, threading, time\n" + textwrap.dedent(script)
    return subprocess.run(
        [sys.executable, "-c", source], cwd=folder, capture_output=True, text=True, timeout=20
    )


@pytest.mark.parametrize(
    "call",
    [
        "fern.render(n=1e13)",
        "fern.render(n=1e13, method='orbit')",
        "fern.counts(n=1e14, size=6000)",
        "fern.write('a.png', n=1e13, size=9000)",
        "ifsrender.Dataset(100_000, style='fractaldb')",
    ],
)
def test_ctrl_c_interrupts_a_call_that_would_take_hours(call, tmp_path):
    (tmp_path / "a.png").write_text("old")
    result = run(
        f"""
        fern = ifsrender.load("fern")
        # A shell's background job starts with this signal ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            {call}
        except KeyboardInterrupt:
            print(fern.render(size=8).shape)
        """,
        tmp_path,
    )
    assert (result.returncode, result.stdout) == (0, "(8, 8, 3)\n")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.png", "old")]


@pytest.mark.parametrize(
    "call", ["fern.render(size=32, n=1e4)", "fern.render(n=1e13)", "data[0]", "fern.mutate(0.1)"]
)
def test_the_interpreter_exits_cleanly_while_daemon_threads_draw(call, tmp_path):
    script = f"""
        fern, data = ifsrender.load("fern"), ifsrender.Dataset(2, 2)
        def work():
            while True:
                {call}
        for _ in range(3):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.1)
        """
    for _ in range(3):
        result = run(script, tmp_path)
        assert (result.returncode, result.stderr) == (0, "")
