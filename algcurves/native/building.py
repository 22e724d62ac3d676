"""Two commands for setuptools, which alone uses this file."""

import copy
import subprocess
import sysconfig
from contextlib import suppress
from typing import Any

from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError


class StableWheel(bdist_wheel):  # type: ignore[misc]
    """Tags the wheel for the stable ABI. A fixed option would make setuptools refuse free-threaded Python."""

    def finalize_options(self) -> None:
        if not sysconfig.get_config_var("Py_GIL_DISABLED"):
            self.py_limited_api = "cp311"
        super().finalize_options()


class SpreadBuild(build_ext):  # type: ignore[misc]
    """`_numeric` is one file, and takes longer than the others together. GCC's -flto spreads it over the processors."""

    def build_extension(self, extension: Any) -> None:
        if extension.name.endswith("._numeric") and self._is_gcc():
            spread = copy.copy(extension)
            spread.extra_compile_args = [*extension.extra_compile_args, "-flto=auto"]
            spread.extra_link_args = spread.extra_compile_args
            with suppress(CCompilerError):  # not every installation of GCC can
                super().build_extension(spread)
                return
        super().build_extension(extension)

    def _is_gcc(self) -> bool:
        try:
            version = subprocess.run([*self.compiler.compiler_cxx, "--version"], capture_output=True).stdout
        except (AttributeError, OSError):
            return False
        return b"Free Software Foundation" in version
