"""Texts keep their makings until the last step, and no reader's language reaches another."""

import pickle
from collections import Counter
from copy import deepcopy
from datetime import date
from gettext import NullTranslations

import pytest
from babel import Locale

from language import Finding, Language, _, listing, ngettext, sentences, speaking, translated
from language.update import extracted
from studies.inputs.declarations import Duration, Headcount
from studies.outputs import wording as say
from studies.outputs.report import KeyFigure
from tests.findings import findings_in
from tests.pseudo_language import PSEUDO, disguised


class Trend(Finding):
    RISING = _("Cases double {every}.")


def said(text, locale):
    with speaking(Language(Locale.parse(locale), NullTranslations())):
        return translated(text)


@pytest.mark.parametrize(
    ("text", "english", "locale", "foreign"),
    [
        (say.number(7712), "7,700", "de", "7.700"),
        (say.number(-0.0244), "−0.024", "fr", "−0,024"),
        (say.number(1.14e9), "1.1 billion", "de", "1,1 Milliarden"),
        (say.number(2e9), "2 billion", "es", "2 mil millones"),
        (say.number(1.2e16), "12,000 trillion", "de", "12.000 trillion"),
        (say.decimals(1.2), "1.20", "de", "1,20"),
        (say.percent(0.125, 3), "12.5%", "de", "12,5\N{NO-BREAK SPACE}%"),
        (say.money(1.5e6, "CHF"), "CHF 1.5 million", "de", "1,5 Millionen CHF"),
        (say.long_date(date(2020, 3, 8)), "8 March 2020", "de", "8. März 2020"),
        (listing(["A", "B", "C"], "or"), "A, B or C", "fr", "A, B ou C"),
        (_("Row {row}: {x}", row=1200, x=0.5), "Row 1,200: 0.5", "de", "Row 1.200: 0,5"),
    ],
)
def test_numbers_money_dates_and_lists_follow_the_language(text, english, locale, foreign):
    assert (text, said(text, locale)) == (english, foreign)


@pytest.mark.parametrize(("count", "text"), [(0, "0 rows"), (1, "1 row"), (1.5, "1.5 rows")])
def test_only_one_is_singular(count, text):
    assert ngettext("{count} row", "{count} rows", count) == text


def test_a_users_text_in_a_slot_stays_as_it_is_even_if_the_catalogue_has_it():
    with speaking(PSEUDO):
        for own in ("Reset", "{name}", "{0.__class__}"):
            assert translated(_("“{name}”", name=own)) == f"“{own}”"
        assert translated(["Reset", _("Reset")]) == ["Reset", disguised("Reset")]


@pytest.mark.parametrize("copied", [deepcopy, lambda data: pickle.loads(pickle.dumps(data))])
def test_a_copy_keeps_its_finding_and_can_still_be_translated(copied):
    figure = copied(KeyFigure(sentences(Trend.RISING.say(every=say.every(3))), say.days(2.5)))
    assert findings_in(figure) == {Trend.RISING: {"every": "every 3 days"}}
    with speaking(PSEUDO):
        assert translated(figure).value == f"2,5 {disguised('days')}"
    assert figure.value == "2.5 days"


def test_no_text_shares_its_key_with_a_plural_which_a_catalogue_would_merge():
    keys = [
        text[0] if isinstance(text, tuple) else text
        for text in {text for _file, text in extracted()}
    ]
    assert [key for key, count in Counter(keys).items() if count > 1] == []


@pytest.mark.parametrize(
    ("kind", "value", "said"),
    [
        (Duration, 1, "1 day"),
        (Duration, 0.5, "0.5 days"),
        (Headcount, 1, "1 person"),
        (Headcount, 8.5e6, "8,500,000 people"),
    ],
)
def test_a_unit_agrees_with_its_number(kind, value, said):
    assert kind("", low=0, high=1e9, help="").describe(value) == said
