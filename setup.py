"""Has CMake build the engine for the wheel. The rest of the package is in pyproject.toml."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def cmake(*arguments: object) -> None:
    subprocess.run(["cmake", *map(str, arguments)], check=True)


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        # scripts/python names the program's own build, so that the engine is compiled only once.
        folder = os.environ.get("IFSRENDER_BUILD_DIR")
        options = [] if folder else ["-DBUILD_TESTING=OFF"]
        folder = folder or self.build_temp
        cmake("-S", ROOT, "-B", folder, "-DIFSRENDER_PYTHON=ON", *options,
              f"-DPython_EXECUTABLE={sys.executable}",
              f"-DCMAKE_PREFIX_PATH={Path(pybind11.__file__).parent}")
        cmake("--build", folder, "--target", "ifsrender_python", "--parallel", os.cpu_count() or 1)
        cmake("--install", folder, "--component", "python", "--strip",
              "--prefix", Path(self.get_ext_fullpath(extension.name)).resolve().parents[1])


PROJECT = (ROOT / "CMakeLists.txt").read_text()

setup(
    version=re.findall(r"project\(ifsrender VERSION (\S+)", PROJECT)[0],
    ext_modules=[Extension("ifsrender._engine", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build/python"}},
)
