import subprocess

import pytest


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs the program in an empty folder, which is the test's too."""
    monkeypatch.chdir(tmp_path)
    return lambda line: subprocess.check_output(["ifsrender", *line.split()], text=True)
