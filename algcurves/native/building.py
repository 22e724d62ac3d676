"""A command for setuptools, which alone uses this file."""

import sysconfig

from setuptools.command.bdist_wheel import bdist_wheel


class StableWheel(bdist_wheel):  # type: ignore[misc]
    """Tags the wheel for the stable ABI. A fixed option would make setuptools refuse free-threaded Python."""

    def finalize_options(self) -> None:
        if not sysconfig.get_config_var("Py_GIL_DISABLED"):
            self.py_limited_api = "cp311"
        super().finalize_options()
