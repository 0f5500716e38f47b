"""Joins a file of tests and a file of positives."""

import pandas as pd

from intake.choices import Choices
from intake.columns.headings import AMOUNTS
from intake.columns.marks import FLAGS
from intake.errors import IntakeError
from intake.series.dataset import Dataset, date_count
from intake.series.repeats import amounts_in
from language import _, sentences

FEW_POSITIVES = 3


def joined(first: Dataset, second: Dataset, choices: Choices) -> Dataset:
    frame = _joined_frames(first.frame, second.frame, choices)
    histories = [part.history for part in (first, second) if part.history is not None]
    is_named = set(amounts_in(frame)) == {*amounts_in(first.frame), *amounts_in(second.frame)}
    return Dataset(
        frame,
        history=pd.concat(histories) if len(histories) == 2 and is_named else None,
        marks={**first.marks, **second.marks},
        had_running_totals=first.had_running_totals or second.had_running_totals,
    )


def _joined_frames(first: pd.DataFrame, second: pd.DataFrame, choices: Choices) -> pd.DataFrame:
    """Joins two frames of amounts and flags, each indexed by region and date."""
    flags = [frame.filter(list(FLAGS)) for frame in (first, second)]
    first, second = first[amounts_in(first)], second[amounts_in(second)]
    unnamed = [name for name in ("measure", "measure_2") if name in choices.offers]
    if unnamed and not any(map(choices.has, unnamed)) and first.shape[1] == second.shape[1] == 1:
        first, second = _named_by_size(first, second, choices)
    if shared := [AMOUNTS[str(measure)] for measure in first if measure in second]:
        problem = _("Both files hold “{label}”.", label=shared[0])
        raise IntakeError(sentences(problem, _("Give one of tests and one of positives.")))
    spellings = {name.casefold(): name for name in first.index.unique("region")}
    second, flags[1] = (
        frame.rename(index=lambda name: spellings.get(name.casefold(), name), level="region")
        for frame in (second, flags[1])
    )
    if first.index.intersection(second.index).empty:
        raise IntakeError(_("The two files have no date and region in common."))
    frame = first.join(second, how="outer")
    if "positives" in frame and "tests" in frame:
        _fill_days_without_positives(frame, choices)
    return frame.join(pd.concat(flags).groupby(["region", "date"]).max())


def _named_by_size(
    first: pd.DataFrame, second: pd.DataFrame, choices: Choices
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Takes the file with clearly larger numbers as the tests, and the other as the positives."""
    excess = (first.iloc[:, 0] - second.iloc[:, 0]).dropna()
    more, fewer = int((excess > 0).sum()), int((excess < 0).sum())
    if "value" in (*first, *second) or min(more, fewer) >= 0.05 * max(more, fewer):
        return first, second
    measures = ["tests", "positives"] if more > fewer else ["positives", "tests"]
    for name, measure in zip(("measure", "measure_2"), measures, strict=True):
        if name in choices.offers:
            choices.offers[name] = choices.offers[name]._replace(chosen=measure)
    larger = measures.index("tests") + 1
    choices.note(_("File {n} has the larger numbers, so it was taken as the tests.", n=larger))
    return first.set_axis(measures[:1], axis=1), second.set_axis(measures[1:], axis=1)


def _fill_days_without_positives(frame: pd.DataFrame, choices: Choices) -> None:
    """Sets the positives to zero on dates that only the file of tests lists, where that is safe.

    A file whose days go down to a positive or two, but never to none, omits such days.
    """
    daily = frame["positives"].groupby("date").sum(min_count=1)
    if daily.isna().any() and 0 < daily.min() <= FEW_POSITIVES:
        absent = daily.index[daily.isna()]
        frame.loc[frame.index.isin(absent, "date") & frame["tests"].notna(), "positives"] = 0
        found = _("The file of positives lists no date without a positive.")
        dates = date_count(len(absent))
        done = _("What it lacks was counted as zero positives, on {dates} with tests.", dates=dates)
        choices.note(sentences(found, done))
