"""Agencies' own files, against figures worked out from them by other means."""

import pytest

from intake.choices import Choices
from intake.reading import read_tables
from intake.series.dataset import Irregular
from studies.inputs.lists import CommuterRow, Commuters, ContactRow, Contacts, Populations
from studies.inputs.series import RegionalRow, RegionalSeries

pytestmark = pytest.mark.slow

JHU, ECDC = "jhu_confirmed_global_2020-04-21.csv", "ecdc_geographic_2020-05-20.csv"
OWID, ITALY = "owid_covid_data_2020-05_cut.csv", "italy_dpc_nazionale.csv"
CANTONS, FOPH = "swiss_cantons_wide_2021-03.csv", "swiss_foph_tests_weekly.csv"


def total(rows, measure, when=""):
    return sum(row.get(measure, 0) for row in rows if str(row.get("date", "")).startswith(when))


def rows_of(upload, content):
    choices = Choices()
    return upload.read(read_tables([content], choices), choices).rows


@pytest.mark.parametrize(
    ("name", "region", "when", "sums"),
    [
        (JHU, "Switzerland", "2020-03", {"cases": 16_587}),
        (JHU, "China", "", {"cases": 83_853}),
        (ECDC, "Switzerland", "2020-03", {"cases": 15_400}),
        (ECDC, "Spain", "2020-04-19", {"cases": -713}),
        (OWID, "Switzerland", "2020-04", {"cases": 13_912, "tests": 138_924}),
        (ITALY, "", "2020-04", {"cases": 99_671, "tests": 1_472_249, "positives": 0}),
        ("germany_rki_nowcast.csv", "", "2020-03", {"cases": 101_293}),
        (CANTONS, "ZH", "2020-10", {"cases": 14_957}),
        (FOPH, "ZH", "2020-12-28", {"tests": 29_953, "positives": 5_171}),
    ],
)
def test_sums(read, real, name, region, when, sums):
    rows = read(real(name), region=region)["rows"]
    assert {measure: total(rows, measure, when) for measure in sums} == sums


@pytest.mark.parametrize(("name", "whole"), [(OWID, "World"), (CANTONS, "CH"), (FOPH, "CHFL")])
def test_a_total_is_never_added_to_its_parts(read, real, name, whole):
    assert read(real(name))["rows"] == read(real(name), region=whole)["rows"]


def test_legends_codes_and_corrections(read, noted, real):
    assert len(read(real("germany_rki_nowcast.csv"))["rows"]) == 371
    falls = noted(real(ECDC), region="Spain")[Irregular.NEGATIVE]
    assert falls == {"label": "Cases", "days": "“2020-04-19”"}
    assert "NA" in read(real(ECDC), regions="geoId")["regions"]


def test_wastewater_is_a_signal_and_not_a_count(read, real):
    rows = read(real("wastewater_zurich_eawag.csv"))["rows"]
    assert len(rows) == 88
    assert max(rows, key=lambda row: row["value"])["date"] == "2021-01-10"
    assert (
        read(real("wastewater_zurich_eawag.csv"), value="n2")["rows"][0]["value"] == 2539527317600
    )


def test_react_1_is_joined_whichever_file_comes_first(read, real):
    files = real("react1_positive.csv"), real("react1_total.csv")
    result = read(*files)
    assert result["rows"] == read(*files[::-1])["rows"]
    assert result["rows"][0] == {"date": "2020-05-01", "tests": 90, "positives": 0}
    assert "counted as zero positives" in result["notes"]


def test_populations_are_no_series(refused, real):
    content = real("swiss_canton_demographics.csv")
    assert "No dates were found, so this is not a series" in refused(content)
    rows = rows_of(Populations, content)
    assert (len(rows), total(rows, "population")) == (26, 8_541_410)


def test_contacts(real):
    rows = [ContactRow(**r) for r in rows_of(Contacts, real("sociopatterns_workplace_edges.csv"))]
    assert (len({end for row in rows for end in (row.person, row.contact)}), len(rows)) == (92, 755)
    assert ContactRow(person=15, contact=95, weight=80) in rows


def test_commuters(real):
    rows = [CommuterRow(**row) for row in rows_of(Commuters, real("swiss_commuters.csv"))]
    assert [r.people for r in rows if (r.origin, r.destination) == ("AG", "ZH")] == [59_229]


@pytest.mark.parametrize(("name", "count"), [(CANTONS, 26), (FOPH, 27)])
def test_every_region_at_once_without_the_totals(read, real, name, count):
    rows = rows_of(RegionalSeries, real(name))
    regions = {RegionalRow(**row).region for row in rows}
    assert len(regions) == count
    assert not any(region.startswith("CH") for region in regions)
    assert sum(row["region"] == "ZH" for row in rows) == len(read(real(name), region="ZH")["rows"])
