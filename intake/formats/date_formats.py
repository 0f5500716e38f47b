"""Reads dates as files spell them. One reading, such as day first, must fit a whole column."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise
from statistics import median

from intake import words
from intake.choices import Choices
from intake.errors import quoted
from intake.formats.numbers import DAMAGE
from language import Finding, _, sentences

READINGS = {
    "ymd": _("Year, month, day"),
    "dmy": _("Day, month, year"),
    "mdy": _("Month, day, year"),
    "weeks": _("Year and ISO week"),
    "mmwr": _("Year and MMWR week"),
    "months": _("Year and month"),
    "serial": _("Days or seconds, as programs count them"),
}
MONTHS = [  # not for readers
    words.Words(names)
    for names in (
        "jan* ene* gen* sty* jaen*",
        "feb* fev* lut*",
        "mar mar[csz]* marts maer* maa* mrz mrt",
        "apr* avr* abr* kwi*",
        "ma[yij] ma[yij][oa] mag* mei",
        "jun* juin giu* cze*",
        "jul* juil* lug* lip*",
        "aug* aou* ago* sie*",
        "sep* set* wrz*",
        "o[ckt]t* out* paz*",
        "nov* lis*",
        "de[csz]* dic* gru*",
    )
]
TIME = re.compile(r"(?<=\d)([T_]\d\d[-:]?\d\d.*|,?\s+(at )?\d\d?:\d\d.*)$", re.IGNORECASE)
ISO_RANGE = re.compile(r"(\d{4}-\d\d-\d\d)\D{1,4}(\d{4}-\d\d-\d\d)")
UTC_HOUR = re.compile(r"[T ](\d\d):00(?::00(?:\.0+)?)? ?(?:Z|UTC|\+00:?(?:00)?)$")
WEEKS = ("weeks", "mmwr")
EUROPEAN_MIDNIGHTS = {21, 22, 23}  # in UTC
WEEK_MARK = re.compile(r"(?<![a-z])(w|s|u|kw|cw|wk)(?![a-z])", re.IGNORECASE)
ISO_SPELLING = re.compile(r"\d{4}-?W\d\d|KW")
SPREADSHEET_EPOCH, UNIX_EPOCH = date(1899, 12, 30), date(1970, 1, 1)

Dates = list[date | None]
LABEL = _("Dates are")


class DateNote(Finding):
    MOST_REGULAR = _("They were read as “{reading}”, which gives the more regular sequence.")
    ISO_WEEKS = _(
        "Dates such as {example} were read as ISO weeks, each dated by its Monday. For weeks from "
        "Sunday, set “dates” to mmwr."
    )
    MMWR_WEEKS = _(
        "Dates such as {example} were read as MMWR weeks, each dated by its Sunday. For ISO weeks, "
        "set “dates” to weeks."
    )
    LOCAL_MIDNIGHT = _(
        "Times such as {example} were taken as local midnight, which begins the next day. To keep "
        "the day as written, set “dates” to {reading}."
    )
    KEPT_IN_UTC = _(
        "Times such as {example} were kept on their day in UTC. If they are local midnight, which "
        "begins the next day, set “dates” to local."
    )


def read_date(text: str, reading: str) -> date | None:
    """The date that the text gives under one of READINGS, or None."""
    try:
        day = _read(text.replace(DAMAGE, ""), reading) if len(text) < 60 else None
    except (ValueError, OverflowError):
        return None
    return day if day and 1900 <= day.year < 2200 else None


def is_date(text: str) -> bool:
    return any(read_date(text, reading) for reading in READINGS)


def read_dates(texts: Sequence[str], heading: str, choices: Choices) -> Dates:
    """The date of each text, or None, under the one reading that fits the column best.

    `texts` are distinct, and in the order of the file. If several readings fit and none gives a
    more regular sequence, the user is asked.
    """
    found = {reading: [read_date(text, reading) for text in texts] for reading in READINGS}
    _allow_both_weeks_53(found, choices)
    counts = {reading: sum(map(bool, days)) for reading, days in found.items()}
    weeks = choices.answer("dates").strip().lower()
    if weeks not in WEEKS:
        is_weekly = counts["weeks"] == max(counts.values()) or counts["mmwr"] > counts["weeks"]
        weeks = _kind_of_weeks(texts, heading, found, choices) if is_weekly else "weeks"
    del counts["weeks" if weeks == "mmwr" else "mmwr"]
    best = [reading for reading in counts if counts[reading] == max(counts.values())]
    if weeks in best and words.WEEK(heading):
        best = [weeks]
    elif "months" in best and words.MONTH(heading):
        best = ["months"]
    example = quoted(next((t for t, day in zip(texts, found[best[0]], strict=True) if day), ""))
    reading: str | None = best[0]
    if any(found[other] != found[best[0]] for other in best):
        reading = _most_regular({r: found[r] for r in best}) if "months" not in best else None
        ask = _("Dates such as {example} can be read in more than one way.", example=example)
        reading = choices.pick("dates", LABEL, {r: READINGS[r] for r in best}, reading, ask)
        if not choices.has("dates"):
            choices.note(sentences(ask, DateNote.MOST_REGULAR.say(reading=READINGS[reading])))
    elif any(map(_utc_hour, texts)):
        return _local_dates(texts, found[best[0]], best[0], choices)
    elif choices.has("dates") or reading in WEEKS:
        reading = choices.pick("dates", LABEL, READINGS, reading)
    if reading in WEEKS:
        note = DateNote.ISO_WEEKS if reading == "weeks" else DateNote.MMWR_WEEKS
        choices.note(note.say(example=example))
    return found[reading or best[0]]


def _allow_both_weeks_53(found: dict[str, Dates], choices: Choices) -> None:
    """Mends the weeks if some years have a week 53 only in ISO's calendar, and some only in MMWR's.

    Each year then follows the calendar in which it has the weeks that the file gives it.
    """
    pairs = list(zip(found["weeks"], found["mmwr"], strict=True))
    iso_years = {iso.isocalendar().year for iso, us in pairs if iso and not us}
    if iso_years and any(us and not iso for iso, us in pairs):
        choices.note(_("Week 53 follows neither calendar throughout: each year's weeks were kept."))
        found["weeks"] = [
            iso if iso and iso.isocalendar().year in iso_years else us and us + timedelta(1)
            for iso, us in pairs
        ]
        found["mmwr"] = [day and day - timedelta(1) for day in found["weeks"]]


def _kind_of_weeks(
    texts: Sequence[str], heading: str, found: dict[str, Dates], choices: Choices
) -> str:
    """Decides between ISO weeks ("weeks") and US weeks ("mmwr").

    The two give a week 53 to different years, which tells them apart in a file that spans one.
    In most years their weeks begin a day apart, but in some, such as 2026, six days.
    """
    iso, mmwr = (sorted(set(filter(None, found[reading]))) for reading in WEEKS)
    if "mmwr" in heading.lower() or len(mmwr) > len(iso):
        return "mmwr"
    if "iso" in heading.lower() or len(iso) > len(mmwr) or choices.has("dates"):
        return "weeks"
    iso_gaps, mmwr_gaps = (sum((b - a).days > 7 for a, b in pairwise(d)) for d in (iso, mmwr))
    is_iso = words.ISO_WEEK(heading) or any(map(ISO_SPELLING.search, texts))
    if iso_gaps > mmwr_gaps:
        if not mmwr_gaps and not any(map(WEEK_MARK.search, texts)):
            return "mmwr"
        ask = _("The weeks go from 52 to 1 in a year that has an ISO week 53.")
    else:
        apart = next(((a, b) for a, b in zip(iso, mmwr, strict=True) if (b - a).days > 1), None)
        if not apart or ((is_iso or iso_gaps < mmwr_gaps) and "epi" not in heading.lower()):
            return "weeks"
        week = {"week": apart[0].isocalendar().week, "iso": str(apart[0]), "us": str(apart[1])}
        ask = _("Week {week} begins on {iso} as an ISO week, but on {us} as a US week.", **week)
    options = {"mmwr": _("US (MMWR) weeks, from Sunday"), "weeks": _("ISO weeks, from Monday")}
    ask = sentences(ask, _("Which are they?"))
    return choices.pick("dates", LABEL, options, None, ask, formerly="weeks")


def days_spanned(text: str) -> int:
    """The length of a period that is written as its first and last day, and otherwise 0."""
    ends = ISO_RANGE.fullmatch(text)
    first, last = (read_date(end, "ymd") for end in ends.groups()) if ends else (None, None)
    return (last - first).days + 1 if first and last else 0


def _utc_hour(text: str) -> int | None:
    """The hour of a UTC timestamp that is exactly on the hour, and None for any other text."""
    if seconds := re.fullmatch(r"(1\d{9})(000)?", text):
        hour, rest = divmod(int(seconds[1]) % 86_400, 3600)
        return None if rest else hour
    return int(time[1]) if (time := UTC_HOUR.search(text)) else None


def _local_dates(texts: Sequence[str], days: Dates, reading: str, choices: Choices) -> Dates:
    """The dates, each moved to the next day if it is a local midnight written in UTC.

    Programs write a midnight east of Greenwich as an hour of the day before.
    """
    hours = [_utc_hour(text) if day else 0 for text, day in zip(texts, days, strict=True)]
    late = [bool(hour and hour >= 11) for hour in hours]
    guess = "local" if any(late) and set(hours) <= {0, *EUROPEAN_MIDNIGHTS} else reading
    options = {reading: _("As written, in UTC"), "local": _("Local midnights, written in UTC")}
    is_local = choices.pick("dates", LABEL, options, guess) == "local"
    if any(late):
        note = DateNote.LOCAL_MIDNIGHT if is_local else DateNote.KEPT_IN_UTC
        choices.note(note.say(example=quoted(texts[late.index(True)]), reading=reading))
    if not is_local:
        return days
    return [day and day + timedelta(is_late) for day, is_late in zip(days, late, strict=True)]


def _most_regular(candidates: dict[str, Dates]) -> str | None:
    """The one reading that gives a run of days or weeks, or that alone keeps the rows in order."""
    regular, ordered = [], []
    for reading, found in candidates.items():
        days = [day.toordinal() for day in found if day]
        steps = [later - earlier for earlier, later in pairwise(sorted(set(days)))]
        if len(steps) >= 2 and median(steps) <= 7 and max(steps) <= 21:
            regular.append(reading)
        if len(steps) >= 4 and days in (sorted(days), sorted(days, reverse=True)):
            ordered.append(reading)
    return next((fits[0] for fits in (regular, ordered) if len(fits) == 1), None)


def _read(text: str, reading: str) -> date | None:
    if reading == "serial":
        return _from_serial(text)
    if dates := ISO_RANGE.fullmatch(text):
        text = dates[1]
    text = TIME.sub("", text)
    parts = re.findall(r"[0-9]+", text)
    names = re.findall(r"[^\W\d_]+", text)
    if len(names) > 4:
        return None
    if month := _month_named(names):
        return _with_month(month, parts, reading)
    if reading in (*WEEKS, "months"):
        return _from_period(text, parts, names, reading)
    if len(parts) == 1 and len(parts[0]) == 8 and not names:
        cuts = (0, 4, 6, 8) if reading == "ymd" else (0, 2, 4, 8)
        parts = [parts[0][start:end] for start, end in pairwise(cuts)]
    if len(parts) != 3 or len(names) > (3 if {"年", "년"} & set(names) else 1):
        return None
    year, month_number, day = (parts[reading.index(letter)] for letter in "ymd")
    if len(month_number) > 2 or len(day) > 2:
        return None
    return date(_year(year), int(month_number), int(day))


def _month_named(names: list[str]) -> int | None:
    """The number of the month that the words name, or None.

    The last such word counts, because "mar." before a date is a Tuesday.
    """
    months = [n for name in names for n, month in enumerate(MONTHS, start=1) if month(name)]
    return None if not months or any(map(words.WEEK, names)) else months[-1]


def _with_month(month: int, parts: list[str], reading: str) -> date | None:
    if reading == "months" and len(parts) == 1 and len(parts[0]) == 4:
        return date(int(parts[0]), month, 1)
    if reading != "dmy" or len(parts) != 2:
        return None
    day, year = parts[::-1] if len(parts[0]) == 4 else parts
    return date(_year(year), month, int(day))


def _from_period(text: str, parts: list[str], names: list[str], reading: str) -> date | None:
    is_week = bool(WEEK_MARK.search(text)) or any(map(words.WEEK, names))
    if len(parts) == 1 and len(parts[0]) == 6:
        parts = [parts[0][:4], parts[0][4:]]
    if len(parts) != 2 or (names not in ([], ["年", "月"], ["년", "월"]) and not is_week):
        return None
    number, year = sorted(parts, key=len)
    if len(year) != 4 or len(number) > 2:
        return None
    if reading == "weeks":
        return date.fromisocalendar(int(year), int(number), 1)
    if reading == "mmwr":  # as in ISO, a week belongs to the year that has four of its days
        fourth = date(int(year), 1, 4)
        sunday = fourth + timedelta(7 * (int(number) - 1) - fourth.isoweekday() % 7)
        return sunday if (sunday + timedelta(3)).year == int(year) else None
    return None if is_week else date(int(year), int(number), 1)


def _from_serial(text: str) -> date | None:
    if days := re.fullmatch(r"([345]\d{4})([.,]\d+)?", text):
        return SPREADSHEET_EPOCH + timedelta(int(days[1]))
    if seconds := re.fullmatch(r"(1\d{9})(\d{3})?", text):
        return UNIX_EPOCH + timedelta(int(seconds[1]) // 86_400)
    return None


def _year(text: str) -> int:
    return int(text) + (2000 if len(text) == 2 else 0)
