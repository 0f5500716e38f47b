"""The home page's answer from the user's data, and the brief that goes with it."""

import io
import json
import re
from datetime import date, timedelta
from urllib.parse import parse_qsl, urlencode, urlsplit

import numpy as np
import pytest
from pptx import Presentation

import cli
from components.form import answer_form, form_from_link
from components.navigation import home_link
from models.options.outcomes import course_of
from studies.catalogue import CATALOGUE
from studies.outputs.charts import Line
from studies.overview import OVERVIEW
from studies.overview.brief import brief_of
from studies.overview.findings import Caveat, Course, FourWeeks, NoAdvice
from studies.overview.links import query_of
from studies.overview.report import opening_of
from studies.questions.monitor.cautions import Caution as OfTheMonitor
from studies.questions.options.findings import Overflow, OwnOption, Verdict
from studies.questions.options.ranking import NOTHING
from studies.scenarios.reports import exhibit_of
from studies.scenarios.scenario import Scenario
from studies.situation.diseases import DISEASES
from tests.exports.reading import pdf_pages, unspaced
from tests.findings import findings_in
from tests.studies.harness import panels
from tests.studies.test_every_report import shows_number

pytestmark = pytest.mark.slow

FLU = {"disease": "influenza-seasonal", "country": "US", "population": 31e6}
PLACES = {"a town": {"population": 40_000, "country": "DE"}, "India": {"country": "IN"}}
TERMS_OF_ART = re.compile(
    r"[ακ₀]|\b(R|N|r|QALYs?|runs|prevalence|incidence|reproduction|latent|generation|viral load"
    r"|standard errors?|net benefit|frontier|quantiles?|interval)\b"
)


def weekly(totals, last=date(2024, 12, 8), counted="admissions"):
    return [
        {"date": str(last - timedelta(weeks=ago)), "cases": round(total), "counted": counted}
        for ago, total in zip(range(len(totals) - 1, -1, -1), totals, strict=True)
    ]


RISING = weekly(100 * 1.25 ** np.arange(10))
MEASURED = FLU | {"series": RISING, "region": "TX", "data_name": "ours.csv"}


def answer(**given):
    return OVERVIEW.answer(OVERVIEW.parameters.parse(given))


def test_the_options_start_from_the_monitors_growth_and_the_last_weeks_admissions(ask):
    result = ask("situation", **MEASURED)
    options = result["studies"]["options"]["parameters"]
    timing = {name: options[name] for name in ("generation_days", "generation_sd_days")}
    monitor = ask("monitor", series=RISING, **timing)["summary"]
    assert options["r0"] == pytest.approx(monitor["r_eff"], abs=0.006)
    assert ask("options", **options)["headline"] == result["headline"]
    ranking = result.report.decision.ranking
    unchecked = course_of(ranking.setting.epidemic, ranking.policies[NOTHING])
    assert unchecked.weekly_admissions[0] == pytest.approx(RISING[-1]["cases"], rel=0.03)
    assert unchecked.weekly_admissions[7] == pytest.approx(1.25 * RISING[-1]["cases"], rel=0.06)


def test_where_we_are_and_what_is_coming_are_the_forecasts_own_words(ask):
    said = " ".join(part["answer"] for part in ask("situation", **MEASURED)["opening"])
    assert said == ask("forecast", series=RISING, region="TX")["headline"]


def test_the_course_joins_on_to_the_users_curve():
    marks = panels(answer(**MEASURED))[0].shown({})[0].marks
    joint = marks[0].x[-1], pytest.approx(marks[0].y[-1])
    assert joint == (np.datetime64("2024-12-14"), RISING[-1]["cases"])
    assert [(line.x[0], line.y[0]) for line in marks if isinstance(line, Line)] == [joint] * 3


def test_cases_are_a_share_of_the_infections():
    cases = MEASURED | {"series": weekly(1000 * 1.25 ** np.arange(10), counted="cases")}
    usual, all_counted = answer(**cases), answer(**cases, reported_share=1)
    assert Caveat.CASES_COUNTED in findings_in(usual.warnings)
    prevalences = [one.decision.situation.prevalence for one in (usual, all_counted)]
    assert prevalences[0] == pytest.approx(4 * prevalences[1], rel=0.01)


@pytest.mark.parametrize("place", [{}, {"country": "US"}])
def test_a_regions_data_get_no_advice_for_another_population(place):
    report = answer(series=RISING, region="TX", **place)
    assert list(findings_in(report.headline)) == [NoAdvice.NEEDS_POPULATION]
    assert "million" not in report.decision.name
    assert len(opening_of(report.decision)) == 2


def test_regions_that_are_added_up_are_said_to_stand_for_the_country():
    rows = [row | {"region": name} for name in ("TX", "OH") for row in RISING]
    given = {"disease": "influenza-seasonal", "country": "US", "regional_series": rows}
    assert Caveat.REGIONS_ADDED_UP in findings_in(answer(**given).warnings)
    assert Caveat.REGIONS_ADDED_UP not in findings_in(answer(**given, population=43e6).warnings)


def test_a_fall_keeps_the_warning_on_late_reports_and_a_doubted_one_is_no_all_clear():
    falling = answer(**MEASURED | {"series": weekly(2000 * 0.75 ** np.arange(9), date(2025, 3, 9))})
    assert list(findings_in(falling.headline)) == [
        Verdict.NOTHING_NEEDED,
        Caveat.WHILE_MEASURES_STAY,
    ]
    assert OfTheMonitor.LATE_REPORTS in findings_in(brief_of(falling.decision, falling).closing)
    days = [{"date": str(date(2024, 11, 1) + timedelta(n)), "cases": 400} for n in range(40)]
    cut = [row | {"cases": 400 * 0.93 ** max(n - 30, 0)} for n, row in enumerate(days)]
    doubted = answer(**MEASURED | {"series": cut})
    assert doubted.decision.measured.hold
    assert doubted.decision.situation.growth_now == 0


def test_where_the_model_leaves_the_forecast_it_says_which_to_believe():
    surge = answer(**MEASURED | {"series": weekly([50] * 52 + [70, 110, 170, 260])})
    assert FourWeeks.HIGHER in findings_in(surge.warnings)
    assert not findings_in(answer(**MEASURED).warnings).keys() & set(FourWeeks)


@pytest.mark.parametrize("disease", ["omicron", "influenza-seasonal", "new"])
def test_a_wave_that_has_ended_is_no_catastrophe(disease):
    ended = weekly([20, 14, 9, 6, 4, 2, 1, 1, 0, 0, 0, 0])
    report = answer(disease=disease, country="IE", series=ended)
    assert list(findings_in(report.headline)) == [NoAdvice.NO_WAVE]


def test_three_cases_of_a_new_disease_are_no_all_clear():
    rows = [{"date": f"2025-03-{n:02}", "cases": int(n in (1, 5, 10))} for n in range(1, 15)]
    report = answer(disease="new", country="IE", series=rows)
    assert report.decision.ranking.advised != NOTHING
    assert {Caveat.SEVERITY_ASSUMED, Caveat.GROWTH_UNKNOWN} <= findings_in(report.warnings).keys()
    assert report.decision.situation.prevalence < 1e-5


def test_one_lower_week_does_not_end_a_steep_rise():
    dip = weekly([300, 400, 531, 708, 1167, 2037, 2512, 1959], date(2025, 1, 12))
    assert answer(**MEASURED | {"series": dip}).decision.situation.growth_now >= 0


def test_the_brief_marks_what_the_budget_does_not_buy():
    report = answer(**MEASURED, programme_budget=1e6)
    assert (
        "over the budget of USD 1 million" in brief_of(report.decision, report).options.rows[-1][0]
    )


def test_recent_data_are_not_taken_for_the_covid_of_2020_in_silence():
    assert Caveat.OLD_DISEASE in findings_in(answer(series=RISING, population=31e6).warnings[0])


def test_without_data_it_says_what_it_assumes():
    (where,) = opening_of(answer(**FLU).decision)
    assert findings_in(where)[Course.DOUBLES]["people"] == "62,000"


def test_other_pages_name_the_file_the_region_and_the_date_and_lead_back_to_the_file():
    decision = answer(**MEASURED).decision
    carried = query_of(dict(decision.p) | dict(decision.situation) | {"series": "1f-ours.csv"})
    form, _ = form_from_link(CATALOGUE["isolation"], "?" + urlencode({"situation": carried}))
    assert "ours.csv, TX, up to 14 December 2024" in answer_form(form)[0].warnings[-1]
    form, _ = form_from_link(CATALOGUE["monitor"], "?" + urlencode({"situation": carried}))
    assert (form.entries["series"], form.entries["region"]) == ({"file": "1f-ours.csv"}, "TX")
    assert dict(parse_qsl(urlsplit(home_link(carried)).query)).keys() == {"v", *MEASURED}


@pytest.mark.parametrize("given", [{}, FLU, {"country": "NZ", "prevalence": 1e-6}])
def test_each_options_button_makes_it_the_users_own(given):
    report = answer(**given)
    (table,) = (panel.exhibits for panel in panels(report) if panel.key == "options")
    for settings, row in zip(table.settings, table.rows, strict=False):
        tried = answer(**given, **settings)
        (again,) = (panel.exhibits for panel in panels(tried) if panel.key == "options")
        assert again.rows[-1][1:-1] == row[1:-1]
        assert tried.headline == report.headline
    advised = answer(**given, **table.settings[table.stressed[0]])
    assert OwnOption.IS_ADVISED in findings_in(advised.sections)


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
@pytest.mark.parametrize("disease", DISEASES)
def test_the_page_and_the_brief_agree_in_plain_words(disease, place):
    report = answer(disease=disease, **place)
    brief, ranking = brief_of(report.decision, report), report.decision.ranking
    figures = {figure.key: figure.value for figure in report.key_figures}
    (table,) = (panel.exhibits for panel in panels(report) if panel.key == "options")
    on_the_page = table.rows[table.stressed[0]]
    assert brief.decision == report.headline
    assert brief.options.rows[0][1:3] == on_the_page[2:4] == [figures["deaths"], figures["cost"]]
    assert on_the_page[-1] == figures["chance"]
    assert figures["chance"] in brief.closing[0][1]
    assert len(brief.options.rows) == 3
    found = findings_in(report.headline)
    assert bool(found.keys() & set(Overflow)) == ranking.overflows(ranking.advised)
    if Verdict.PREVENTS_DEATHS in found:
        deaths = report.tables["options"]["deaths"]
        assert shows_number(report.headline, deaths[0] - deaths[table.stressed[0]])
    chart, passages = brief.chart, (*brief.opening, *brief.closing)
    texts = [brief.decision, brief.basis, chart.title, chart.note, chart.y.title]
    texts += [text for row in (*passages, *brief.options.rows) for text in row]
    assert not TERMS_OF_ART.findall(" ".join(texts))


@pytest.mark.parametrize("given", [MEASURED, {}, {"population": 150}, {"series": RISING}])
def test_the_brief_is_one_page_or_one_slide(client, ask, given):
    def file(kind):
        return io.BytesIO(client.post(f"/api/v1/situation?format={kind}", json=given).data)

    (page,) = pdf_pages(file("brief"))
    assert unspaced(ask("situation", **given)["headline"]) in unspaced(page)
    assert len(Presentation(file("brief-slide")).slides) == 1


def test_a_pin_compares_the_users_own_courses_where_the_advice_is_the_same():
    pins = [{"name": "Daily", "parameters": MEASURED | {"interval_days": 1}}]
    scenario = Scenario(study="situation", parameters=MEASURED, pins=pins)
    weekly_tests, daily_tests = exhibit_of(scenario, "comparison-course").marks
    assert daily_tests.y.max() < weekly_tests.y.max()


def test_only_a_situation_has_a_brief(client):
    assert client.post("/api/v1/monitor?format=brief").status_code == 422


def test_a_scheduled_command_makes_the_brief_from_a_file(tmp_path, capsys):
    lines = [
        f"{d},{s},{r['date']},{r['cases']}"
        for d in ("flu", "rsv")
        for s in ("TX", "NM")
        for r in RISING
    ]
    (file := tmp_path / "week.csv").write_text("\n".join(["disease,state,date,admissions", *lines]))
    saved = {
        "format": "swabwise-scenario",
        "study": "situation",
        "parameters": FLU | {"region": "TX"},
    }
    (situation := tmp_path / "texas.json").write_text(json.dumps(saved))
    command = ["run", str(situation), "--series", str(file), "--format", "brief"]
    command += ["--output", str(tmp_path / "brief.pdf")]
    assert cli.main(command) == 2
    assert "--answer pathogen=" in capsys.readouterr().err
    assert cli.main([*command, "--answer", "pathogen=flu"]) == 0
    (page,) = pdf_pages(tmp_path / "brief.pdf")
    assert unspaced("week.csv, TX, up to 14 December 2024") in unspaced(page)
    assert unspaced("From about 740") in unspaced(page)
