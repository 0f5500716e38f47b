"""The errors of this package, whose messages are written for the user."""


class IntakeError(Exception):
    """A file or source cannot be used."""


class TooLargeError(IntakeError):
    """It is past a stated limit."""
