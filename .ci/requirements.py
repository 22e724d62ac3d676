"""Prints the requirements of the package and of the named extras. With --lowest, its own are the least it admits."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"]:
    print(requirement.replace(">=", "==") if "--lowest" in sys.argv else requirement)
for extra in sys.argv[1:]:
    if extra != "--lowest":
        print(*project["optional-dependencies"][extra], sep="\n")
