"""The `swabwise` command. In a checkout it is `python cli.py`."""

import argparse
import io
import sys
from collections.abc import Sequence
from contextlib import ExitStack

from commands import data, run, serve, warn, worker
from intake.errors import IntakeError
from language import speaking
from language.catalogues import language_for
from studies.compute.outage import OutageError
from studies.inputs.parameters import InputError

BAD_INPUT, FAILED, INTERRUPTED = 2, 1, 130


def main(arguments: Sequence[str] | None = None) -> int:
    _print_any_text()
    parser = argparse.ArgumentParser(
        "swabwise", description="How much testing it takes to control an epidemic."
    )
    commands = parser.add_subparsers(required=True, metavar="command")
    for module in (serve, run, worker, data):
        module.add_to(commands)
    worker.add_scheduler_flag(commands.choices["serve"])
    language = ExitStack()
    try:
        options = parser.parse_args(run.with_study_named(arguments or sys.argv[1:]))
        language.enter_context(speaking(language_for(getattr(options, "lang", "en"))))
        worker.apply_scheduler_flag(options)
        options.command(options)
    except (InputError, OutageError) as error:
        for name, message in error.messages.items():
            warn(run.flag(name), message)
        return FAILED if isinstance(error, OutageError) else BAD_INPUT
    except IntakeError as error:
        warn(str(error))
        return FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    finally:
        language.close()  # only now, so that a refusal is in the language too
    return 0


def _print_any_text() -> None:
    """Writes UTF-8 to files and pipes, where Windows would use a code page without κ or 東.

    A terminal keeps its encoding, and shows an escape for a character that it lacks.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


if __name__ == "__main__":
    sys.exit(main())
