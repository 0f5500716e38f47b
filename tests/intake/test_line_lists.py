"""A row for each case or test: counted, with nothing personal in any reply."""

import pytest

from tests.intake.test_doubts import COUNTS, DAYS, column, file

SECRETS = ("Quixote", "1957-", "Elm Street", "77001")


def people(header, line, count=21):
    """Three a day. {s} is a secret, and {one} is 1 for the first of each day."""
    rows = (
        line.format(
            n=77001 + n,
            d=DAYS[n // 3],
            later=DAYS[n // 3 + n % 3],
            s=f"Quixote {n}",
            age=20 + n,
            **turns,
        )
        for n in range(count)
        for turns in [{"place": ["North", "North", "South"][n % 3], "one": int(n % 3 == 0)}]
    )
    return "\n".join([header, *rows])


def with_words(content, no, yes):
    """In place of the 0 or 1 that ends each line."""
    return (content + "\n").replace(",0\n", f",{no}\n").replace(",1\n", f",{yes}\n")


@pytest.mark.parametrize("name", ["case_id", "Case number", "patient", "Fall-Nr", "id"])
def test_identifiers_are_not_added_up(read, name):
    content = people(f"{name},date,age,district", "{n},{d},{age},{place}")
    assert column(read(content)) == [3] * 7
    assert column(read(content, region="South")) == [1] * 7


def test_counts_under_such_a_name_are_no_identifiers(read):
    assert column(read(file("date,Case no.", "{d},{n}"))) == COUNTS
    assert (
        column(read(file("id,date,region,cases", "{big}1,{d},A,{n}", "{big}2,{d},B,{m}")))
        == [60] * 10
    )


@pytest.mark.parametrize("words", [("0", "1"), ("Not detected", "Detected"), ("NEG", "POS")])
def test_results_give_tests_and_positives(read, words):
    result = read(with_words(people("sample_id,date,result", "{n},{d},{one}"), *words))
    assert (column(result, "tests"), column(result, "positives")) == ([3] * 7, [1] * 7)


def test_a_pathogen_named_only_on_positives_keeps_the_negatives(read):
    lines = ["{big}1,{d},positive,RSV", "{big}2,{d},positive,Influenza", "{big}3,{d},negative,"]
    result = read(file("sample_id,date,result,virus", *lines), pathogen="RSV")
    assert (set(column(result, "tests")), set(column(result, "positives"))) == ({3}, {1})


def test_what_would_change_the_count_is_asked(read, refused):
    statuses = with_words(people("case_id,date,status", "{n},{d},{one}"), "discarded", "confirmed")
    assert "Choose from “status=confirmed”" in refused(statuses)
    assert column(read(statuses, repeats="status=confirmed")) == [1] * 7

    assert refused(people("test_id,date,age", "{n},{d},{age}")).startswith("measure: ")
    twice = people("case_id,date", "{n},{d}") + f"\n77001,{DAYS[0]}"
    assert refused(twice).startswith("repeats: ")
    assert column(read(twice, repeats="last")) == [3] * 7
    assert refused(people("date,district", "{d},{place}")).startswith("cases: ")


def test_a_date_of_report_gives_the_history(read, refused):
    content = people("case_id,onset date,report date", "{n},{d},{later}")
    assert "Choose from “onset date”, “report date”" in refused(content)
    result = read(content, date="onset date")
    assert column(result) == [3] * 7
    assert result["reports"][1] == {"date": str(DAYS[0]), "reported": str(DAYS[1]), "cases": 1}


LISTS = [
    people(
        "Name,Date of birth,Home address,Onset date,County",
        "{s},1957-01-{age:02},{n} Elm Street,{d},{place}",
        9,
    ),
    people("id,remarks,date,age,viral load", "{n},{s},{d},{age},{age}.5"),
    people("patient_id,location,date,number of contacts", "{n},{n} Elm Street,{d},{age}"),
    people("Surname,date,diagnosis,cases", "{s},{d},{s} fever,1"),
    people("Surname,County", "{s},{place}"),
    people("Name,date,sex", "{s},{d},F").replace(str(DAYS[2]), "77001 Quixote", 1),
    people("Ann Quixote,2021-03-09,44", "{s},{d},{age}"),
]
QUERIES = [
    {},
    {"regions": "Name"},
    {"regions": "location"},
    {"regions": "Home address"},
    {"date": "Date of birth"},
    {"repeats": "Surname=x"},
    {"pathogen": "x"},
    {"cases": "each row"},
    {"region": "Quixot"},
]


@pytest.mark.parametrize("content", LISTS, ids=range(len(LISTS)))
def test_no_reply_holds_personal_data(client, content):
    for route in ("series", "_preview/series", "_preview/regional-series"):
        for query in QUERIES:
            reply = client.post(f"/api/v1/{route}", data=content, query_string=query)
            assert reply.status_code in (200, 422)
            assert [secret for secret in SECRETS if secret in reply.text] == [], (route, query)
