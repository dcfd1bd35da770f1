"""`python -m upgradej_lint` is `ujlint`."""

import sys

from upgradej_lint.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
