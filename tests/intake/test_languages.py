"""What is said of a file follows the reader's language. What programs send and get does not."""

import json
import re
from contextlib import suppress
from gettext import NullTranslations
from typing import get_args

import pytest
from babel import Locale

from intake import words
from intake.choices import Choices
from intake.columns import pathogens
from intake.columns.headings import COUNTED
from intake.columns.marks import FLAGS, Flagged
from intake.columns.meaning import Counted
from intake.countries import countries
from intake.errors import IntakeError
from intake.reading import read_files
from language import Language, Translatable, _, speaking, translated
from studies.inputs.parameters import InputError
from tests.intake.test_cases import CASES
from tests.intake.test_doubts import file
from tests.pseudo_language import PSEUDO, english_in

# The file's own texts, and the answers that a note tells the user to type.
NOT_WORDING = re.compile(r"“[^”]*”|\bymd\b")


def english_left(texts):
    with speaking(PSEUDO):
        said = translated(list(texts))
    return [text for text in said if english_in(NOT_WORDING.sub("", text))]


@pytest.mark.parametrize("case", CASES, ids=[case["file"].name for case in CASES])
def test_notes_and_questions_are_translated_but_no_answer_is(case):
    choices = Choices(case["query"])
    texts = choices.notes
    with suppress(IntakeError):
        texts = read_files(case["file"].read_bytes(), choices=choices).notes()
    assert not english_left(texts)
    for offer in choices.offers.values():
        assert isinstance(offer.label, Translatable)
        assert not english_left([offer.question])
        assert not any(isinstance(value, Translatable) for value in (offer.chosen, *offer.options))
        assert all(isinstance(a, Translatable) or a == value for value, a in offer.options.items())


def test_notes_and_errors_from_the_other_process_are_translated():
    page = {"next": "?page=2", "results": [{"date": "2021-03-01", "cases": 1}]}
    choices = Choices()
    with pytest.raises(IntakeError, match="line 1") as raised:
        read_files(json.dumps(page).encode(), b'[{"date": ', choices=choices)
    (note,) = choices.notes
    assert note.startswith("File 1: ")
    assert not english_left([note, str(raised.value)])


def test_an_input_error_stays_translatable_as_a_whole():
    error = InputError(r0=_("This is missing."))
    assert str(error) == "r0: This is missing."
    assert not english_left([str(error)])


def test_a_made_up_name_is_translated_as_a_label_only():
    choices = Choices()
    read_files(file("date,North,South", "{d},{n},{m}").encode(), choices=choices)
    with speaking(PSEUDO):
        offer = translated(choices.offers["regions"])
    assert offer.chosen == "the column names"
    assert not english_in(offer.options[offer.chosen])


def test_a_doubtful_number_is_restated_without_groups_and_with_the_readers_decimal_mark():
    notes = read_files(b"date;n1;cases\n2021-03-01;1.000;1,500\n2021-03-02;1.5;2").notes()
    assert "“1,500” was read as 1500." in notes
    notes = read_files(b"date,n1\n2021-03-01,1.234").notes()
    with speaking(Language(Locale("de"), NullTranslations())):
        assert "“1.234” was read as 1,234." in translated(notes)


def test_countries_have_their_names_in_each_language():
    name = countries()["CH"].name
    assert name == "Switzerland"
    with speaking(Language(Locale("fr"), NullTranslations())):
        assert translated(name) == "Suisse"


def test_every_value_has_its_wording():
    assert tuple(COUNTED) == get_args(Counted)
    assert [note.name.lower() for note in Flagged] == list(FLAGS)
    assert set(pathogens.NAMES) <= set(words.PATHOGENS)
