"""Has CMake build the engine and the command. The rest of the package is in pyproject.toml."""

from __future__ import annotations

import os
import re
import subprocess
import sys
from pathlib import Path

import pybind11
from setuptools import Command, Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def cmake(*arguments: object) -> None:
    subprocess.run(["cmake", *map(str, arguments)], check=True)


def build_and_install(target: str, component: str, prefix: Path) -> None:
    # The scripts name a build that they already have, so that the engine is compiled only once.
    folder = os.environ.get("IFSRENDER_BUILD_DIR")
    options = [] if folder else ["-DBUILD_TESTING=OFF"]
    # That build may remember another Python.
    options += ["-U*Python_*", "-U*PYTHON_*", "-Upybind11_*"]
    folder = folder or "build/python/cmake"
    cmake("-S", ROOT, "-B", folder, "-DIFSRENDER_PYTHON=ON", *options,
          f"-DPython_EXECUTABLE={sys.executable}",
          f"-Dpybind11_ROOT={Path(pybind11.__file__).parent}")
    cmake("--build", folder, "--target", target, "--parallel", os.cpu_count() or 1)
    cmake("--install", folder, "--component", component, "--strip", "--prefix", prefix.resolve())


class BuildEngine(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        module = Path(self.get_ext_fullpath(extension.name))
        build_and_install("ifsrender_python", "python", module.parents[1])


class BuildProgram(Command):  # type: ignore[misc]
    """Puts the program itself among the scripts, so that it starts without Python."""

    def initialize_options(self) -> None:
        self.build_dir: str | None = None

    def finalize_options(self) -> None:
        self.set_undefined_options("build", ("build_scripts", "build_dir"))

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        build_and_install("ifsrender", "program", Path(str(self.build_dir)))


PROJECT = (ROOT / "CMakeLists.txt").read_text()

setup(
    version=re.findall(r"project\(ifsrender VERSION (\S+)", PROJECT)[0],
    ext_modules=[Extension("ifsrender._engine", sources=[])],
    scripts=["ifsrender"],
    cmdclass={"build_ext": BuildEngine, "build_scripts": BuildProgram},
    options={"build": {"build_base": "build/python"}},
)
