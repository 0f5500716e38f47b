"""People are told from places, and their names reach no reply."""

import gzip
import io
from datetime import date, timedelta

import pytest
import xlsxwriter

from tests.intake.test_doubts import COUNTS, column, file

NAMES = ["Leon Corvane", "Carla Galbray", "Ada Holtby", "Elin Ardwick", "Iris Brelm"]
FIRST_NAMES = [name.split()[0] for name in NAMES]
WEEKS = [date(2026, 2, 2) + timedelta(7 * week) for week in range(4)]


def roster(heading, names=NAMES):
    """Everybody is tested each week, and one of them is positive."""
    lines = (
        f"{name},{day},1,{int(place == week)}"
        for week, day in enumerate(WEEKS)
        for place, name in enumerate(names)
    )
    return "\n".join([f"{heading},Date,Tests,Positive", *lines])


def named_in(reply):
    return [name for name in FIRST_NAMES if name in reply.text]


@pytest.fixture(scope="module")
def preview(client):
    def send(content, kind="series", **query):
        return client.post(f"/api/v1/_preview/{kind}", data=content, query_string=query)

    return send


def question(reply):
    return next((choice["name"] for choice in reply.json["choices"] if choice["question"]), None)


@pytest.mark.parametrize("names", [NAMES, FIRST_NAMES], ids=["full", "first"])
@pytest.mark.parametrize(
    "heading",
    [
        "Employee name", "staff_name", "Name of resident", "Pupil's name", "Name", "Staff member",
        "Mitarbeitername", "Name des Bewohners", "Nom du salarié", "Nom et prénom", "Nome",
        "Nombre del paciente", "Apellidos", "Cognome", "Naam medewerker", "Imię i nazwisko",
        "Navn", "Sukunimi", "Jméno pacienta", "ФИО", "氏名", "患者名", "员工姓名", "성명", "이름",
    ],
)  # fmt: skip
def test_a_heading_that_names_a_person_makes_a_line_list(post, preview, heading, names):
    reply, shown = post(roster(heading, names)), preview(roster(heading, names))
    assert (column(reply.json, "tests"), column(reply.json, "positives")) == ([5] * 4, [1] * 4)
    assert shown.json["rows"] == reply.json["rows"]
    assert named_in(reply) == named_in(shown) == []


@pytest.mark.parametrize("heading", ["Name", "School name", "Patient county", "Nom de la commune"])
def test_a_program_keeps_its_answer_for_unknown_places(read, heading):
    content = file(f"date,{heading},cases", "{d},Cold Harbour,{n}", "{d},Long Ashby,{m}")
    assert read(content)["regions"] == ["Cold Harbour", "Long Ashby"]
    assert column(read(content, region="Cold Harbour")) == COUNTS


@pytest.mark.parametrize("kind", ["series", "regional-series"])
@pytest.mark.parametrize("names", [NAMES, FIRST_NAMES], ids=["full", "first"])
@pytest.mark.parametrize("heading", ["Who", "Location", "Region", ""])
def test_the_page_asks_what_unknown_labels_are(preview, heading, names, kind):
    content = roster(heading, names)
    asked = preview(content, kind)
    assert (question(asked), asked.json["rows"], named_in(asked)) == ("labels", [], [])
    assert named_in(preview(content, kind, labels="places")) == FIRST_NAMES
    assert named_in(preview(content, kind, labels="people")) == []
    assert column(preview(content, labels="people").json, "tests") == [5] * 4


def test_first_names_that_are_places_too_do_not_pass(preview):
    content = roster("Who", ["Georgia", "Jordan", "Victoria", "Leon", "Elin", "Carla"])
    assert question(preview(content)) == "labels"


@pytest.mark.parametrize("places", [["North", "South"], ["France", "Peru"], ["Bayern", "Hessen"]])
def test_known_places_are_not_asked_about_but_can_be_called_people(preview, places):
    shown = preview(file("date,region,cases", *(f"{{d}},{p},{{n}}" for p in places))).json
    assert shown["regions"] == places
    assert ["people", "This is a list of people"] in shown["choices"][0]["options"]


@pytest.mark.parametrize("names", [NAMES, FIRST_NAMES], ids=["full", "first"])
@pytest.mark.parametrize("cell", ["1", "negative"])
def test_a_column_for_each_person_is_asked_about_and_refused(preview, cell, names):
    cells = ",".join([cell] * 4 + ["{n}" if cell == "1" else "positive"])
    content = file(f"date,{','.join(names)}", "{d}," + cells)
    asked, said = preview(content), preview(content, labels="people")
    assert question(asked) == "labels"
    assert "a row for each case or test" in said.json["problem"]
    assert named_in(asked) == named_in(said) == []


@pytest.mark.parametrize("names", [NAMES, FIRST_NAMES], ids=["full", "first"])
def test_names_beside_known_regions_are_asked_about_before_any_other_question(preview, names):
    lines = (f"{{d}},{['North', 'South'][n % 2]},{name},{{n}}" for n, name in enumerate(names))
    asked = preview(file("date,region,who,cases", *lines))
    assert (question(asked), named_in(asked)) == ("labels", [])


def test_numbers_that_go_with_a_person_are_no_counts(read, refused):
    names = [*NAMES, "Hugo Ellery"]
    lines = [f"{name},{day},{101 + n}" for day in WEEKS for n, name in enumerate(names)]
    assert column(read("\n".join(["Name,Date of onset,Room", *lines]))) == [6] * 4
    varying = [f"{line}{n}" for n, line in enumerate(lines)]
    assert "Should its rows be counted?" in refused("\n".join(["Name,Date,Reading", *varying]))


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Next of kin", "{0}"),
        ("Reported by", "{1}"),
        ("Location", "Home with {0}"),
        ("Place of exposure", "Household of {0}"),
    ],
)
def test_other_people_in_a_list_stay_out_too(post, preview, heading, cell):
    others = [cell.format(*names) for names in zip(NAMES, FIRST_NAMES, strict=True)]
    lines = (f"Case {chr(65 + n)},{WEEKS[n % 4]},{others[n % 3]}" for n in range(12))
    content = "\n".join([f"Surname,Date,{heading}", *lines])
    assert column(post(content).json) == [3] * 4
    assert named_in(post(content)) == named_in(preview(content)) == []


def test_a_lists_unknown_places_become_regions_on_the_page_once_chosen(read, preview):
    lines = (f"{name},{WEEKS[0]},{['Ashby', 'Elm'][n % 2]}" for n, name in enumerate(NAMES))
    content = "\n".join(["Surname,Date,County", *lines])
    assert preview(content).json["regions"] == []
    assert preview(content, regions="County").json["regions"] == read(content)["regions"] != []


def test_counts_beside_somebodys_name_are_read_without_it(post):
    reply = post(file("date,cases,staff name", "{d},{n},Leon Corvane"))
    assert (column(reply.json), named_in(reply)) == (COUNTS, [])


def test_what_an_earlier_release_accepted_opens_unasked_and_without_names(preview):
    lines = ("{d},Elm School,Leon Corvane,{n}", "{d},Ash School,Ada Holtby,{m}")
    by_school = preview(file("date,school,contact name,cases", *lines), _accepted="2").json
    assert (by_school["regions"], column(by_school)) == (["Ash School", "Elm School"], [60] * 10)
    by_person = preview(roster("Employee name").replace("Tests", "Cases"), _accepted="2")
    assert (by_person.json["problem"], named_in(by_person)) == ("", [])


def test_a_refusal_quotes_no_name(post):
    assert named_in(post(file("date,cases", "{d},{n}") + "\n2021-03-21,Leon Corvane")) == []


def test_a_list_of_deaths_counts_deaths(read):
    content = "\n".join(["Surname,Date of death", *(f"{name},{WEEKS[0]}" for name in NAMES)])
    assert read(content)["rows"] == [{"date": str(WEEKS[0]), "cases": 5, "counted": "deaths"}]


def test_contacts_get_numbers_in_place_of_names_and_the_same_result(ask, preview):
    pairs = [(f"{NAMES[n % 5]} {n}", f"{NAMES[(n + 1) % 5]} {(n + 1) % 30}") for n in range(30)]
    shown = preview("\n".join(["person,contact", *map(",".join, pairs)]), "contacts")
    assert named_in(shown) == []
    kept = shown.json["stand_in"]
    assert preview(kept["text"], "contacts", **kept["choices"]).json["rows"] == shown.json["rows"]

    def infected(contacts):
        return ask("targeting", contacts=contacts, initial_infected=2, trials=2, days=25)["summary"]

    assert infected(shown.json["rows"]) == infected([{"person": a, "contact": b} for a, b in pairs])


def test_a_list_of_people_is_no_table_of_populations(preview):
    content = "\n".join(["Employee name,Room", *(f"{name},101" for name in NAMES)])
    shown = preview(content, "populations")
    assert ("no list of people" in shown.json["problem"], named_in(shown)) == (True, [])


def workbook_with_a_staff_sheet():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        book.set_properties({"author": NAMES[0]})
        counts, staff = book.add_worksheet("Counts"), book.add_worksheet("Staff")
        counts.write(0, 0, f"Made by {NAMES[1]}")
        for row, line in enumerate(file("date,cases,note", '{d},{n},"a\tb').split("\n")):
            counts.write_row(row + 2, 0, line.split(","))
        staff.write_column(0, 0, ["Name", *NAMES])
    return content.getvalue()


def test_of_a_workbook_only_the_table_is_kept_and_reads_the_same(preview):
    shown = preview(workbook_with_a_staff_sheet()).json
    assert (column(shown), shown["has_unused_parts"]) == (COUNTS, [True])
    kept = preview(workbook_with_a_staff_sheet(), "_table").data
    assert [name for name in FIRST_NAMES if name in gzip.decompress(kept).decode()] == []
    again = preview(kept, _bare="yes").json
    assert (again["rows"], again["has_unused_parts"]) == (shown["rows"], [False])
