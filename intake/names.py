"""The names that are made up for what a file leaves unnamed, and how they are shown."""

from language import _

# These are answers to choices, or regions in the API's rows, and so the same in every language.
NUMBERS, REGIONS, DATES = "the numbers", "the column names", "the dates"  # not for readers
LIST_NAME, NOT_NAMED = "name of the list", "(not named)"  # not for readers
UNNAMED, TOTAL = "Column ", "Total"  # not for readers

LABELS = {
    NUMBERS: _("the numbers"),
    REGIONS: _("the column names"),
    DATES: _("the dates"),
    LIST_NAME: _("name of the list"),
    NOT_NAMED: _("(not named)"),
}


def shown(name: str) -> str:
    """A name for the reader: translatable if it was made up here, and else as the file has it."""
    if name.startswith(UNNAMED) and (number := name.removeprefix(UNNAMED)).isdecimal():
        return _("Column {number}", number=number)
    return LABELS.get(name, name)
