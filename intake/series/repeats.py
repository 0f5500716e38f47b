"""Rows that share a date and region: age groups, provinces, totals among their parts."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from intake import words
from intake.choices import Choices
from intake.columns.ages import age_range, ages_overlap, finest_cover, is_age_band, is_all_ages
from intake.columns.headings import AMOUNTS, are_separate_parts, is_whole_pathogen, pathogen_of
from intake.columns.layout import is_label
from intake.columns.marks import FLAGS, IMPORTED, is_flag
from intake.columns.people import confirm_groups
from intake.columns.places import is_level
from intake.columns.row_dates import order_of_issue
from intake.columns.subsets import ADD, LAST, MEAN, ask_which_rows, pick_for_repeats
from intake.errors import some
from intake.formats.column import Column, Floats, Mask
from intake.formats.numbers import is_missing
from intake.formats.table import SourceTable
from intake.limits import MOST_REGIONS
from intake.series.totals import named_totals
from language import Finding, _, sentences

# A "part" numbers the groups of a region that are added up in the end, such as its age bands.
KEYS = ["region", "part", "date"]
MOST_LABELS = 20
SUM_WITHIN, DATES_WITHIN = 0.03, 0.015  # how far a total may be from its parts
NEAR_A_TOTAL = (0.9, 1.5)  # a label that is this many times the others together may be one


class Groups(Finding):
    """What was done with rows that share a date and differ in a column."""

    TOTAL = _("Under {column}, {names} is a total: it was used, and not its parts.")
    FINEST_AGES = _("The ages under {column} overlap. Only {names} were added up.")
    ADDED = _("Rows that differ in {column} were added up: {names}.")


def amounts_in(frame: pd.DataFrame) -> list[str]:
    """The names of the frame's columns that hold cases, tests, a signal or the like."""
    return [name for name in AMOUNTS if name in frame]


def one_row_each(
    frame: pd.DataFrame, table: SourceTable, additive: bool, choices: Choices
) -> pd.DataFrame:
    """One row for each of KEYS and date of report, such that a region's parts may be added up.

    `frame` has a region, a date, amounts, and perhaps flags and `reported`. Its index gives the
    rows of `table`, which holds the labels. Rates and signals are not `additive`.
    """
    frame = frame.assign(part=0)
    labels = [c for c in table.columns if c.texts[1:] and (is_label(c) or not c.holds_numbers)]
    # A record's identifier explains nothing, and a question must not list it.
    labels = [c for c in labels if not (c.is_mostly_unique and len(c.texts) > MOST_LABELS)]
    labels = [column for column in labels if len(column.texts) <= MOST_REGIONS]
    if "reported" in frame:  # then flags and other dates belong to the report
        labels = [c for c in labels if not is_flag(c) and (c.holds_numbers or not c.holds_dates)]
    labels.sort(key=_rank)
    repeats = _count_repeats(frame)
    for column in labels[:MOST_LABELS]:
        if not repeats:
            break
        column = column.caseless().take(frame.index.to_numpy())
        part = pd.factorize(frame["part"].to_numpy() * len(column.texts) + column.codes)[0]
        if (left := _count_repeats(frame.assign(part=part))) < repeats:
            confirm_groups(column, choices)
            frame = _counted_once(frame, column, additive, choices).assign(part=part)
            frame = frame.dropna(subset=amounts_in(frame), how="all")
            repeats = left and _count_repeats(frame)  # leaving rows out makes no new ones
    return _merged(frame, table, additive, choices, may_repeat=bool(repeats))


def _rank(column: Column) -> tuple[bool, bool, bool, int]:
    """A sort key for labels.

    First come those that need no question, and last the remarks that only some rows have.
    """
    divides_people = _divides_people(column)
    is_remark = "" in column.texts and not divides_people
    return not divides_people, is_remark, column.holds_numbers, len(column.texts)


def _key(frame: pd.DataFrame) -> NDArray[np.int64]:
    """KEYS as one number, which is much quicker to compare than three columns."""
    days = frame["date"].to_numpy("datetime64[D]").astype(np.int64)
    series = frame["part"].to_numpy(np.int64) * (frame["region"].max() + 1) + frame["region"]
    return np.asarray(series * (np.ptp(days) + 1) + days - days.min())


def _count_repeats(frame: pd.DataFrame) -> int:
    """How many amounts have the same KEYS as an earlier one."""
    key = _key(frame)
    given = {has.tobytes(): has for has in frame[amounts_in(frame)].notna().to_numpy().T}
    return sum(int(np.count_nonzero(np.diff(np.sort(key[has])) == 0)) for has in given.values())


def _divides_people(column: Column) -> bool:
    """Whether its texts are ages, sexes, places or types, of which nobody has two."""
    if _is_of_ages(column) or words.SEX(column.name):
        return True
    if words.REGION(column.name):
        return not is_level(column)
    if column.holds_dates and not column.holds_numbers:  # such as of onset, beside that of report
        return not words.REPORTED(column.name)
    named = [f"{column.name} {text}" for text in column.texts[:10]]
    return len(named) < 10 and are_separate_parts(named)


def _is_of_ages(column: Column) -> bool:
    return words.AGE(column.name) or column.is_mostly(is_age_band)


def _ages_may_overlap(texts: list[str]) -> bool:
    """Whether someone could be in two of these age groups.

    Bands in numbers can be compared. Beside them, a group in words such as "Adults" cannot.
    """
    in_words = [t for t in texts if not any(map(str.isdigit, t)) and not _is_unknown(t)]
    return ages_overlap(texts) or (bool(in_words) and any(map(age_range, texts)))


def _is_unknown(text: str) -> bool:
    return is_missing(text) or words.UNKNOWN(text)


def _counted_once(
    frame: pd.DataFrame, column: Column, additive: bool, choices: Choices
) -> pd.DataFrame:
    """Blanks the amounts that would count people twice if the column's groups were added up.

    A total is used where there is one, and else all the parts if they can be added. Otherwise the
    user is asked.
    """
    name, first = column.quoted, amounts_in(frame)[0]
    sizes = np.bincount(column.codes, frame[first].fillna(0)).astype(float)
    totals = _totals_by_name(column, sizes)
    is_of_ages = _is_of_ages(column)
    overlap = is_of_ages and _ages_may_overlap([t for t in column.texts if t not in totals])
    are_all_bands = is_of_ages and all(map(age_range, column.texts))
    is_total = column.where(lambda text: text in totals)
    if not totals and additive and not are_all_bands:
        is_total = _totals_by_number(frame, column)
    if is_total.any() and len(totals) < 2:
        choices.note(Groups.TOTAL.say(column=name, names=some(column.take(is_total).texts)))
        return _totals_alone(frame, is_total, parts_stand_in=additive and not overlap)

    if overlap and additive and not totals and (cover := finest_cover(column.texts)):
        choices.note(Groups.FINEST_AGES.say(column=name, names=some(cover)))
        is_kept = column.where(lambda text: text in cover or _is_unknown(text))
        return _totals_alone(frame, is_kept, parts_stand_in=False)

    is_safe = _divides_people(column) and additive and not overlap and not totals
    if not is_safe or (not are_all_bands and _may_hold_total(frame, column)):
        found = _("Rows share a date and differ in {column}.", column=name)
        ask = sentences(found, _("Adding them up may count people twice. Which do you want?"))
        may_add = len(totals) in (0, len(column.texts))
        were_added = _divides_people(column) and not overlap
        ask_which_rows(column, choices, ask, sizes, may_add, were_added)
    choices.note(Groups.ADDED.say(column=name, names=some([t for t in column.texts if t])))
    if "tests" in frame and column.is_mostly(pathogen_of):
        return _shared_tests_once(frame, choices)
    return frame


def _totals_by_name(column: Column, sizes: Floats) -> list[str]:
    """The texts that name a total: "all", "00+" among ages, or "Influenza" among its types."""
    texts = column.texts
    totals = list(filter(words.TOTAL, texts))
    if words.REGION(column.name):
        means = pd.Series(sizes / np.bincount(column.codes), texts)
        return [text for text in totals if text in named_totals(means)]
    if _is_of_ages(column):
        totals += filter(is_all_ages, texts)
    if len(set(map(pathogen_of, texts)) - {""}) == 1 and column.is_mostly(pathogen_of):
        totals = list(filter(is_whole_pathogen, texts)) or totals
    return list(filter(words.TOTAL.fullmatch, totals)) or list(dict.fromkeys(totals))


def _totals_alone(frame: pd.DataFrame, is_total: Mask, parts_stand_in: bool) -> pd.DataFrame:
    """Blanks the parts' amounts, except where they may stand in for a date's missing total."""
    key, kept = _key(frame), {}
    for name in amounts_in(frame):
        given = is_total & frame[name].notna().to_numpy()
        stands_in = parts_stand_in & ~pd.Series(key).isin(key[given]).to_numpy()
        kept[name] = frame[name].where(is_total | stands_in)
    return frame.assign(**kept)


def _shares_of_the_rest(frame: pd.DataFrame, column: Column) -> "pd.Series[float]":
    """For each region and label, the label's size divided by that of all the other labels."""
    sizes = frame[amounts_in(frame)[0]].groupby([frame["region"], column.codes]).sum()
    by_region = sizes.groupby("region")
    # Of two that are equal, only a blank can be the other's total.
    is_blank = np.array([not text for text in column.texts])[sizes.index.get_level_values(1)]
    shares = sizes / (by_region.transform("sum") - sizes)
    return shares[(by_region.transform("size") > 2) | is_blank]


def _totals_by_number(frame: pd.DataFrame, column: Column) -> Mask:
    """The rows of any label that, within its region, is the sum of the other labels."""
    shares = _shares_of_the_rest(frame, column)
    matching = shares.index[(shares - 1).abs() < SUM_WITHIN]
    if matching.empty:
        return np.zeros(len(frame), bool)
    candidates = pd.MultiIndex.from_arrays([frame["region"], column.codes]).isin(matching)
    amount = frame[amounts_in(frame)[0]]
    gaps = amount.where(candidates, -amount).groupby([frame["region"], frame["date"]]).sum().abs()
    agrees = gaps.groupby("region").sum() <= DATES_WITHIN * amount.groupby(frame["region"]).sum()
    return np.asarray(candidates & frame["region"].isin(agrees.index[agrees]))


def _may_hold_total(frame: pd.DataFrame, column: Column) -> bool:
    """Whether a label that names no one group is about as large as the others together."""
    if words.REGION(column.name):  # a mainland has no name either, but dwarfs its islands
        shares = _shares_of_the_rest(frame, column)
        near = shares.index[shares.between(*NEAR_A_TOTAL)]
        return any(not column.texts[code] for _region, code in near)
    shares = _shares_of_the_rest(frame.assign(region=0), column)
    sized = [(column.texts[code], shares[0, code]) for _region, code in shares.index]
    # Where a file has several breakdowns, a blank holds the total and all the other breakdowns.
    return any(
        share >= NEAR_A_TOTAL[0] and (share <= NEAR_A_TOTAL[1] or not text)
        for text, share in sized
        if not (age_range(text) or words.SEXES.fullmatch(text) or words.CATEGORY(text))
    )


def _shared_tests_once(frame: pd.DataFrame, choices: Choices) -> pd.DataFrame:
    """Shares the tests out among rows that all state the same number, so that they count once.

    One swab is tested for every type, so the types' rows may all state the same tests.
    """
    keys = [_key(frame), *([frame["reported"]] if "reported" in frame else [])]
    tests = frame["tests"].groupby(keys)
    if (tests.nunique() > 1).any():
        return frame
    choices.note(_("These rows state the same tests, which were counted once."))
    return frame.assign(tests=frame["tests"] / tests.transform("count"))


def _merged(
    frame: pd.DataFrame, table: SourceTable, additive: bool, choices: Choices, may_repeat: bool
) -> pd.DataFrame:
    """The frame with one row for each key, indexed and sorted by the keys.

    The user is asked about rows that no column tells apart.
    """
    keys, amounts = KEYS + ["reported"] * ("reported" in frame), amounts_in(frame)
    flags = [name for name in FLAGS if name in frame]
    carried = amounts + [IMPORTED] * (IMPORTED in frame)
    if not may_repeat:
        indexed = frame.set_index(keys)[carried + flags].sort_index()
        if indexed.index.is_unique:  # as in most files, and sorting is much quicker than grouping
            return indexed
    clashing = np.zeros(len(frame), bool)
    for name in amounts if may_repeat else ():
        given = frame[name].notna()
        clashing |= given & frame[keys].assign(given=given).duplicated(keep=False)
    how = LAST
    if clashing.any():
        how = _how_to_merge(frame[clashing], keys, table, additive, choices)
        frame = frame.iloc[np.argsort(order_of_issue(table)[frame.index])]
    groups = frame.groupby(keys)
    if how == LAST:
        return groups[carried + flags].last()
    merged = groups[carried].sum(min_count=1) if how == ADD else groups[carried].mean()
    # Nothing was detected only if in none of the samples.
    raised = {f: groups[f].agg("min" if f == "not_detected" else "max") for f in flags}
    return merged.assign(**raised)


def _how_to_merge(
    clashes: pd.DataFrame, keys: list[str], table: SourceTable, additive: bool, choices: Choices
) -> str:
    """Whether rows with the same keys are added (ADD), averaged (MEAN) or replaced (LAST)."""
    labels = {n: column.codes[clashes.index] for n, column in enumerate(table.columns)}
    whole_rows = clashes.join(pd.DataFrame(labels, clashes.index))
    is_pasted_twice = (
        whole_rows.duplicated(keep=False).all() and clashes.groupby(keys).size().max() == 2
    )
    one, other = map(str, table.rows[clashes.sort_values(keys, kind="stable").index[:2]])
    found = _("Rows {one} and {other} have the same date and region.", one=one, other=other)
    ask = sentences(found, _("What should be done with such rows?"))
    options = {} if additive else {MEAN: _("Take their mean")}
    options |= {LAST: _("Keep the latest of each"), ADD: _("Add them up")}
    guess = LAST if is_pasted_twice else None
    how = pick_for_repeats(choices, _("Rows that share a date"), options, guess, ask)
    done = {
        MEAN: _("For {rows} such rows, the means were taken.", rows=len(clashes)),
        LAST: _("Of {rows} such rows, the last of each date was kept.", rows=len(clashes)),
        ADD: _("All {rows} such rows were added up.", rows=len(clashes)),
    }
    choices.note(sentences(found, done[how]))
    return how
