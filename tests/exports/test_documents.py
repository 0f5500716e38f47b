"""Every study's documents, read back and held against the API."""

import csv
import io
import re
import zipfile

import openpyxl
import pptx
import pypdf
import pytest
from werkzeug.http import parse_options_header

from studies.catalogue import CATALOGUE
from studies.outputs.results import COUNT, DAY, R
from tests.exports.reading import HOSTILE, has_chart, pdf_pages, slide_texts, unspaced
from tests.studies.harness import quick, report_of

pytestmark = pytest.mark.slow

MAGNITUDES = {None: 1, "%": 0.01, "million": 1e6, "billion": 1e9, "trillion": 1e12}


@pytest.fixture(scope="module", params=CATALOGUE)
def study(request):
    return CATALOGUE[request.param]


@pytest.fixture(scope="module")
def exported(study, client, ask):
    """A study's result, and a function that fetches it in a format."""
    values = quick(study)

    def fetch(kind):
        response = client.post(f"/api/v1/{study.name}?format={kind}", json=values)
        assert response.status_code == 200, response.text
        return io.BytesIO(response.data)

    return ask(study.name, **values), fetch


@pytest.fixture(scope="module")
def declared(study):
    return {result: result for result in report_of(study, {}, details=True).summary}


def check_summary(text, summary, declared):
    """Checks that each number stands after its label, rounded but otherwise as the API has it."""
    results = unspaced(text[text.index("All results") :])
    for name, value in summary.items():
        if value is None or name == "verdict":
            continue
        label, unit = declared[name].label, declared[name].unit
        pattern = r"(?:CHF|day)?(under|over|fewerthan)?(−?\d[\d.,]*)([mbtr]+illion|%)?"
        bound, digits, size = re.search(re.escape(unspaced(label)) + pattern, results).groups()
        number = float(digits.replace(",", "").replace("−", "-")) * MAGNITUDES[size]
        slack = {R: 0.0051, COUNT: 0.51, DAY: 0.51}.get(unit, 0)
        assert bound or number == pytest.approx(value, rel=5.1e-3, abs=slack), name


def test_the_pdf_opens_with_the_answer_and_holds_the_summary_and_only_vectors(exported, declared):
    result, fetch = exported
    file = fetch("pdf")
    pages = pdf_pages(file)
    assert unspaced(result["headline"]) in unspaced(pages[0])
    assert "What the model leaves out" in pages[0]
    assert all(
        words in " ".join(pages) for words in ("Assumptions", "Open this scenario", "Swabwise")
    )
    check_summary(" ".join(pages), result["summary"], declared)
    assert not any(page.images for page in pypdf.PdfReader(file).pages)


def test_the_slides_hold_the_answer_the_summary_and_native_charts(exported, declared):
    result, fetch = exported
    file = fetch("pptx")
    texts = list(slide_texts(file))
    assert result["headline"] in texts
    check_summary(" ".join(texts), result["summary"], declared)
    assert any(map(has_chart, pptx.Presentation(file).slides))


def test_the_workbook_holds_the_inputs_the_summary_and_every_table(exported):
    result, fetch = exported
    book = openpyxl.load_workbook(fetch("xlsx"))
    summary = {row[2]: row[1] for row in book["Summary"].values}
    assert {name: summary[name] for name in result["summary"]} == pytest.approx(result["summary"])
    for *_, name, value in list(book["Inputs"].values)[2:]:
        assert value is None or value == result["parameters"][name]
    for name, records in filter(lambda table: table[1], result["tables"].items()):
        _, header, *rows = book[name[:31]].values
        assert len(rows) == len(records)
        cells = [cell.date().isoformat() if hasattr(cell, "date") else cell for cell in rows[-1]]
        assert dict(zip(header, cells, strict=True)) == pytest.approx(records[-1])


def test_the_csv_holds_the_summary(exported):
    result, fetch = exported
    rows = csv.DictReader(io.StringIO(fetch("csv").getvalue().decode("utf-8-sig")))
    summary = {
        r["name"]: float(r["value"]) if r["value"] else None
        for r in rows
        if r["table"] == "summary"
    }
    assert summary == result["summary"]


def test_a_slides_chart_holds_the_apis_series(client, ask):
    slides = pptx.Presentation(io.BytesIO(client.post("/api/v1/isolation?format=pptx").data)).slides
    chart = next(shape.chart for shape in next(filter(has_chart, slides)).shapes if shape.has_chart)
    course = [row["new_infections"] for row in ask("isolation")["tables"]["course"]]
    assert list(chart.series[0].values) == pytest.approx(course)


@pytest.fixture(scope="module")
def hostile(client):
    """A briefing whose title, notes, pins and currency all try to be more than text."""
    pins = [{"name": name, "parameters": {"r_eff": 2 + n}} for n, name in enumerate(HOSTILE[:4])]
    form = {"study": "early-warning", "entries": {"currency": "=1+1"}, "pins": pins}
    order = {
        "form": form,
        "title": 'Zürich "Nord"\r\nX: <b>',
        "notes": "\n".join([*HOSTILE, "\x00"]),
    }
    return lambda kind: client.post(f"/_files/briefing/{kind}", json=order)


def test_users_text_stays_text_in_the_pdf_and_its_header(hostile):
    response = hostile("pdf")
    text = " ".join(pdf_pages(io.BytesIO(response.data)))
    assert all(unspaced(words) in unspaced(text) for words in HOSTILE)
    assert "X" not in response.headers
    name = parse_options_header(response.headers["Content-Disposition"])[1]["filename"]
    assert name == "Zürich _Nord_ X_ _b_.pdf"


def test_users_text_stays_text_in_the_slides_and_their_charts_workbooks(hostile):
    file = io.BytesIO(hostile("pptx").data)
    texts = "\n".join(slide_texts(file))
    assert all(words in texts for words in HOSTILE)
    archive = zipfile.ZipFile(file)
    books = [
        openpyxl.load_workbook(archive.open(n)) for n in archive.namelist() if n.endswith("xlsx")
    ]
    cells = [cell for book in books for row in book.active.iter_rows() for cell in row]
    assert "=1+1" in [cell.value for cell in cells]
    assert not [cell for cell in cells if cell.data_type == "f"]


def test_users_text_stays_text_in_spreadsheets(hostile):
    book = openpyxl.load_workbook(io.BytesIO(hostile("xlsx").data))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert set(HOSTILE) <= {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert ",'=1+1" in hostile("csv").text


def test_changed_assumptions_are_marked_with_their_default(client):
    file = io.BytesIO(client.post("/api/v1/isolation?format=xlsx", json={"compliance": 0.8}).data)
    changed = [row[:3] for row in list(openpyxl.load_workbook(file)["Inputs"].values)[2:] if row[2]]
    assert changed == [("People who isolate when told to", "80%", "100%")]
