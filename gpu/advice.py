"""What to tell a user whose GPU does not start. CuPy has a package for each CUDA version, and two break each other."""

from __future__ import annotations

import re

INSTALL = (
    "on a machine with an NVIDIA card and a driver for CUDA 12 or later, "
    "run `pip install '.[gpu]'` in the algcurves checkout"
)


def _installed() -> list[str]:
    """The names of the distributions that provide CuPy."""
    from importlib import metadata

    names = {str(package.name).lower().replace("_", "-") for package in metadata.distributions()}
    return sorted(name for name in names if re.fullmatch(r"cupy(-cuda\w+|-rocm[\w.-]+)?", name))


def repair() -> str:
    """For a CuPy that does not import, or cannot compile. Its `ctk` extra holds the compiler that matches it."""
    names = _installed()
    if len(names) > 1:
        return f"{' and '.join(names)} overwrite each other: uninstall them all, and install just one"
    if names and re.fullmatch(r"cupy-cuda1[2-9]x", names[0]):
        return f"run `pip install --upgrade '{names[0]}[ctk]>=14'`, which brings the CUDA compiler that goes with it"
    return "update or reinstall that CuPy, with the NVRTC of its CUDA version; version 14 or later is needed"


def driver() -> str:
    """For a CuPy that works and sees no device."""
    versions = [found[1] for name in _installed() if (found := re.fullmatch(r"cupy-cuda(\d\d)x", name))]
    wanted = f"CUDA {versions[0]} or later" if len(versions) == 1 else "CuPy's version of CUDA"
    return f"install an NVIDIA driver for {wanted}, and see that `nvidia-smi` lists a card"
