"""The program behind own_process.py. It takes a call on its input, and writes the outcome."""

import pickle
import sys
from contextlib import suppress
from pathlib import Path

FAILED = 3  # the exit status for a fault of ours, and not a lack of memory


def main() -> None:
    sys.path.insert(0, str(Path(__file__).parents[2]))
    from intake.errors import IntakeError
    from intake.limits import MOST_OPENING_BYTES

    with suppress(ImportError, ValueError):  # on Windows and macOS, only the caller's watch holds
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MOST_OPENING_BYTES, MOST_OPENING_BYTES))
    function, content, choices = pickle.load(sys.stdin.buffer)
    try:
        outcome = function(content, choices)
    except IntakeError as error:
        outcome = error
    except MemoryError:
        raise
    except Exception:
        import traceback

        sys.stdout.buffer.write(traceback.format_exc().encode(errors="replace"))
        sys.exit(FAILED)
    pickle.dump((outcome, choices), sys.stdout.buffer)


if __name__ == "__main__":
    main()
