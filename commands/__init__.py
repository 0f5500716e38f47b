"""The subcommands of `swabwise`. Each module adds its own with `add_to`."""

import argparse
import sys
from typing import TypeAlias

from language import translated

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def warn(*texts: str) -> None:
    """Prints a note or a fault, after what it is about."""
    print("swabwise", *translated(texts), sep=": ", file=sys.stderr)
