"""Where a value came from."""

from enum import Enum, auto


class Origin(Enum):
    USER = auto()  # they entered it
    DATA = auto()  # it was estimated from their files
    SOURCE = auto()  # a paper or an agency gives it, or it is a plain setting of the tool
    ILLUSTRATION = auto()  # a stand-in until the user enters their own


ILLUSTRATIVE = Origin.ILLUSTRATION
