"""The commands by which setuptools has CMake build the extension. pyproject.toml names them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pybind11
from setuptools import Extension
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist
from wheel.bdist_wheel import bdist_wheel


class BuildWheel(bdist_wheel):  # type: ignore[misc]
    """Declares the extension, which pyproject.toml can do only from setuptools 74 on."""

    def finalize_options(self) -> None:
        self.distribution.ext_modules = [Extension("craigcert._native", [])]
        super().finalize_options()


class BuildExtension(build_ext):  # type: ignore[misc]
    """Builds in the folder that CRAIGCERT_BUILD names, so that an earlier build can be used again."""

    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("CRAIGCERT_BUILD", self.build_temp))
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
        subprocess.run(["cmake", "-S", ".", "-B", str(folder), "-DCRAIGCERT_PYTHON=ON",
                        f"-DPython_EXECUTABLE={sys.executable}",
                        f"-Dpybind11_ROOT={Path(pybind11.__file__).parent}"], check=True)
        subprocess.run(["cmake", "--build", str(folder), "--target", "craigcert_python", "--parallel", jobs],
                       check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "craigcert" / target.name, target)


class PackSources(sdist):  # type: ignore[misc]
    """Adds what CMake needs."""

    def make_release_tree(self, folder: str, files: list[str]) -> None:
        sources = [str(path) for top in ("checker", "lifter", "signatures", "scripts")
                   for path in Path(top).rglob("*") if path.is_file() and path.suffix != ".pyc"]
        super().make_release_tree(folder, sorted({*files, *sources, "CMakeLists.txt"}))
