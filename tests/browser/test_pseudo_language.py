"""Every page in a made-up language, in which any Latin word is a text that was not marked."""

import re
from unittest import mock

import pytest
from werkzeug.serving import make_server

from app import server
from studies.catalogue import CATALOGUE
from studies.inputs.links import write_query
from tests.pseudo_language import PSEUDO, disguised, english_in
from tests.servers import in_a_thread
from tests.studies.harness import quick

pytestmark = pytest.mark.slow

# All that is shown, folded away or read aloud, but for the data's regions and languages' names.
TEXTS = """() => [document.title, ...[...document.body.querySelectorAll("*")]
    .filter((node) => !node.matches("script, style, noscript, #js-plotly-tester *"))
    .filter((node) => !node.matches("#region option, [lang]"))
    .flatMap((node) => [
        ...[...node.childNodes].filter((child) => child.nodeType === 3).map((text) => text.data),
        ...["aria-label", "title", "alt"].map((name) => node.getAttribute(name)),
        node.placeholder?.replace(/[\\d.,]/g, ""),
        ...["::before", "::after"].map((part) => getComputedStyle(node, part).content)
            .filter((content) => !["none", "normal"].includes(content)),
    ])].filter(Boolean)"""
CASES = "date,cases\n" + "".join(f"2021-03-{day:02},{100 + 9 * day}\n" for day in range(1, 29))


@pytest.fixture(scope="module")
def disguised_address():
    """The app of this process, with the caches that its English answers have filled."""
    with (
        mock.patch("web.languages.language_of", return_value=PSEUDO),
        in_a_thread(make_server("127.0.0.1", 0, server, threaded=True)) as url,
    ):
        yield url


@pytest.fixture
def reader(visit, disguised_address):
    return visit(disguised_address)


def check_all_is_marked(dashboard, *untranslated):
    texts = dict.fromkeys(dashboard.page.evaluate(TEXTS))
    assert any(re.search("[а-я]", text) for text in texts)
    # A symbol's subscript is a text of its own.
    allowed = {"eff", "max", *untranslated}
    unmarked = {word: text for text in texts for word in set(english_in(text)) - allowed}
    assert not unmarked, "\n".join(dict.fromkeys(unmarked.values()))


def press(dashboard, english):
    return dashboard.click(disguised(english))


@pytest.mark.parametrize("name", CATALOGUE)
def test_a_study_with_a_pin_and_its_tornado_has_no_unmarked_text(name, reader, ask):
    study = CATALOGUE[name]
    in_english = ask(name, **quick(study))
    reader.open(name + write_query(study.parameters, dict(study.parameters.parse(quick(study)))))
    press(press(reader, "Pin to compare"), "Work it out")
    reader.page.evaluate("() => document.querySelectorAll('details').forEach((d) => d.open = true)")
    symbols = [declared.symbol for declared in study.parameters.declarations().values()]
    check_all_is_marked(reader.settle(), *symbols)  # the paper's, such as FN
    assert ask(name, **quick(study)) == in_english


@pytest.mark.parametrize(
    "path",
    ["", "?v=1&disease=rsv&country=IE", "papers", "screening?situation=disease%3Drsv"],
)
def test_the_other_pages_have_none(path, reader):
    check_all_is_marked(reader.open(path))
    assert reader.page.get_attribute("html", "lang") == "ru"


def test_a_bad_link_a_bad_entry_and_the_briefing_dialog_have_none(reader):
    reader.open("isolation?v=9&x=1").type("r0", "999")
    check_all_is_marked(reader)
    press(press(reader.type("r0", "2"), "Briefing"), "Add this answer")
    check_all_is_marked(reader)


def test_an_upload_has_none(reader):
    file = {"name": "1", "mimeType": "text/csv", "buffer": CASES.encode()}
    reader.open("monitor").page.locator(".controls input[type=file]").first.set_input_files(file)
    reader.page.locator(".sparkline").wait_for()
    check_all_is_marked(reader, "date", "cases")
    check_all_is_marked(press(reader, "Use this data"))
