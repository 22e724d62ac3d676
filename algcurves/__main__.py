"""``python -m algcurves``."""

import sys

from algcurves.cli import main

if __name__ == "__main__":
    sys.exit(main())
