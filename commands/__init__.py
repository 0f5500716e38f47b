"""The subcommands of `swabwise`. Each module adds its own with `add_to`."""

import argparse
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
