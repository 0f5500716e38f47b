"""The `swabwise` console script."""

import sys
from pathlib import Path


def main() -> int:
    """Run the command line, whose modules sit inside this package once installed."""
    sys.path.insert(0, str(Path(__file__).parent))
    import cli

    return cli.main()
