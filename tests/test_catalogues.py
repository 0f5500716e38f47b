"""The translations fit the texts of the source."""

import re
from functools import cache
from string import Formatter
from unittest import mock

import pytest

from language import _, ngettext, speaking, translated
from language.catalogues import FOLDER, code_for, compiled, language_for, offered, read_catalogue
from language.languages import Language
from language.update import marked_texts, update
from studies.outputs import wording as say

each_catalogue = pytest.mark.parametrize("path", sorted(FOLDER.glob("*.po")), ids=lambda p: p.stem)
marked, read = cache(marked_texts), cache(read_catalogue)


def slots_of(text):
    return {name for _text, name, _change, _how in Formatter().parse(text) if name is not None}


def wrong_slots(message):
    """The translations whose slots are not the English's. A singular may do without its count."""
    if not message.pluralizable:
        return [
            text for text in [message.string] if text and slots_of(text) != slots_of(message.id)
        ]
    wanted, (singular, *plurals) = slots_of(message.id[1]), message.string
    wrong = [singular] * bool(singular and slots_of(singular) | {"count"} != wanted | {"count"})
    return wrong + [text for text in plurals if text and slots_of(text) != wanted]


def test_the_four_languages_are_on_offer():
    assert offered() == {"en": "English", "de": "Deutsch", "es": "Español", "fr": "Français"}
    assert [code_for(tag) for tag in ("de-CH", "FR", "es_419", "it", "", None)] == [
        "de", "fr", "es", None, None, None,
    ]  # fmt: skip


@each_catalogue
def test_a_catalogue_is_up_to_date(path):
    held, wanted = ({str(one.id) for one in texts} for texts in (read(path), marked()))
    assert held == wanted, "Run python -m language.update"


@each_catalogue
def test_every_translation_has_the_slots_of_its_english(path):
    assert [text for message in read(path) if message.id for text in wrong_slots(message)] == []


@each_catalogue
def test_the_browsers_texts_have_plain_slots(path):
    ours = (one for one in read(path) if any(file.endswith(".js") for file, _line in one.locations))
    assert [one.string for one in ours if re.search(r"\{\w+:", str(one.string))] == []


@each_catalogue
def test_a_text_that_quotes_a_label_quotes_its_translation(path):
    labels = {one.id: one.string for one in read(path) if not (one.pluralizable or one.fuzzy)}
    astray = [
        (quoted, labels[quoted], text)
        for english, text in labels.items()
        for quoted in re.findall("“([^{”]+)”", english)
        if text and labels.get(quoted, "") not in text
    ]
    assert astray == []


def test_a_swapped_or_lost_slot_is_seen():
    message = read(FOLDER / "fr.po")["{first} to {last}"].clone()
    for text in ("du {first}", "du {first} au {dernier}"):
        message.string = text
        assert wrong_slots(message) == [text]


def test_a_new_language_needs_no_code_and_falls_back_to_english(tmp_path):
    update(path := tmp_path / "pt_BR.po", marked())
    catalogue = read_catalogue(path)
    catalogue["Deaths"].string = "Mortes"
    with speaking(Language(catalogue.locale, compiled(catalogue))):
        texts = translated([_("Deaths"), _("Cases"), say.days(2.5), say.number(2.5e9)])
    assert texts == ["Mortes", "Cases", "2,5 days", "2,5 bilhões"]


@pytest.mark.parametrize(
    ("code", "wording", "value", "said"),
    [
        ("fr", "{x:+de} tests", say.people(1.1e6), "1,1 million de tests"),
        ("fr", "{x:+de} tests", say.people(500), "500 tests"),
        ("fr", "{x:+d’} infections", say.people(2e6), "2 millions d’infections"),
        ("fr", "{x:+d’} infections", say.people(20), "20 infections"),
        ("de", "in {x:e>en}", say.days(8), "in 8 Tagen"),
        ("de", "in {x:e>en}", ngettext("{count} day", "{count} days", 1), "in 1 Tag"),
    ],
)
def test_a_translation_can_fit_a_slot_into_its_sentence(code, wording, value, said):
    language = language_for(code)
    with speaking(language), mock.patch.dict(language.catalogue._catalog, {"{x}": wording}):
        assert " ".join(translated(_("{x}", x=value)).split()) == said
