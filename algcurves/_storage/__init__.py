"""Results as versioned state, in files and in pickles. docs/storage.md defines the format.

The package exports `save` and `load`, and pickles name `restore`.
"""

from algcurves._storage.files import load, save
from algcurves._storage.pickles import register, restore

__all__ = ["load", "restore", "save"]

register()
