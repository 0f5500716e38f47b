"""A situation through its route, link, file and flag."""

import io
import json
from pathlib import Path
from urllib.parse import urlencode

import pytest
from plotly.io.json import to_json_plotly
from pptx import Presentation
from pypdf import PdfReader

import cli
from components.controls import controls
from components.form import answer_form, form_from_link, parameters_of, scenario_of
from components.situation import PageSituation
from exports.briefing import Chapter
from exports.overview import briefing_of
from studies.catalogue import CATALOGUE
from studies.outputs.origins import Origin
from studies.overview import OVERVIEW
from studies.overview.findings import Caveat, PageCaution
from studies.scenarios.scenario import Scenario
from studies.scenarios.scenario_file import read_scenario, scenario_file
from studies.situation.derivation import Misfit
from studies.situation.facts import Facts
from studies.situation.parameters import Situation
from tests.findings import findings_in
from tests.studies.harness import counts

pytestmark = pytest.mark.slow

REGION = {"disease": "influenza-seasonal", "population": 650_000}
IN_THE_REGION = "?" + urlencode({"situation": urlencode(REGION)})


@pytest.fixture
def saved(tmp_path):
    file = tmp_path / "region.json"
    document = {"format": "swabwise-scenario", "study": "situation", "parameters": REGION}
    file.write_text(json.dumps(document), encoding="utf-8")
    return str(file)


def opened(name, query):
    form, unread = form_from_link(CATALOGUE[name], query)
    assert unread == []
    return form


def cover_of(**given):
    return briefing_of(Scenario(study="situation", parameters=given), "").cover


def test_the_route_gives_each_studys_parameters_and_notes(ask):
    result = ask("situation", **REGION)
    assert list(result["studies"]) == list(CATALOGUE)
    assert result["parameters"]["r0"] == 1.28
    assert not result["studies"]["surveillance"]["applies"]
    assert result["studies"]["surveillance"]["notes"][0].startswith(Misfit.DOES_NOT_APPLY.say())
    planned = ask("planner", **result["studies"]["planner"]["parameters"])["summary"]
    assert planned["recommended_r_eff"] == result["summary"]["r_eff"]
    assert result["summary"]["target_probability"] >= 0.895


def test_bad_situations_are_refused_with_the_cause(refusal):
    assert "two-letter code" in refusal("situation", country="Atlantis")["country"]
    assert "a price in JPY" in refusal("situation", currency="JPY", daily_budget=5e9)["test_price"]
    assert "than go to hospital" in refusal("situation", fatality=0.2)["fatality"]


def test_a_country_fills_in_its_people_and_its_currency_and_its_prices(ask):
    ireland = ask("situation", country="IE")["parameters"]
    assert (ireland["population"], ireland["currency"]) == (pytest.approx(5.3e6, rel=0.05), "EUR")
    japan = ask("situation", country="JP")["parameters"]
    assert (japan["currency"], japan["test_price"]) == ("JPY", pytest.approx(2000, rel=0.1))
    assert ask("situation", country="ET")["parameters"]["currency"] == "USD"  # it has no known rate
    assert ask("situation", currency="JPY").findings[Caveat.PRICES_LIKE_FRANCS]["currency"] == "JPY"
    by_another = ask("situation", currency="JPY", rapid_test_price=1200)["parameters"]
    assert (by_another["currency"], by_another["test_price"]) == ("JPY", 3000)
    assert Caveat.UNUSUAL_PRICE in ask("situation", country="DE", test_price=500).findings


def test_the_recommendation_is_that_of_the_options(ask):
    result = ask("situation", **REGION, kappa=1)
    options = ask("options", **result["studies"]["options"]["parameters"], kappa=1)
    assert result["headline"] == options["headline"]
    assert result["tables"]["options"] == options["tables"]["options"]
    assert result["summary"]["options_own_deaths"] == options["summary"]["own_deaths"]


def test_the_menus_link_becomes_one_whose_values_are_explicit(ask):
    form = opened("isolation", IN_THE_REGION)
    reply = answer_form(form)[1]
    assert (reply["parameters"]["r0"], reply["changed"]) == (1.28, [])
    without_situation = reply["link"].partition("&situation=")[0]
    assert parameters_of(opened("isolation", without_situation)) == parameters_of(form)
    # In a link that the page wrote, the situation only names the start: it sets no value.
    written = opened("isolation", f"?v=1&{IN_THE_REGION[1:]}")
    assert parameters_of(written) == CATALOGUE["isolation"].parameters()
    assert "Basic reproduction number" in answer_form(written)[1]["changed"]


def test_a_situation_that_cannot_be_read_is_ignored_with_a_word():
    form, unread = form_from_link(CATALOGUE["isolation"], "?v=1&r0=3&situation=disease%3Dplague")
    assert (form.situation, form.entries["r0"]) == (None, "3")
    assert "cannot be read" in unread[0]


def test_a_scenario_file_keeps_its_situation_and_has_no_such_key_without_one():
    scenario = scenario_of(opened("isolation", IN_THE_REGION))
    assert read_scenario(scenario_file(scenario)).situation == urlencode(REGION)
    assert b"situation" not in scenario_file(scenario_of(opened("isolation", "?v=1")))


def test_a_page_whose_model_does_not_apply_says_so_until_the_place_is_changed():
    small = "?" + urlencode({"situation": "population=120"})
    for change in ("", "&kappa=1", "&test_price=9"):
        headline = answer_form(opened("isolation", small + change))[0].headline
        assert list(findings_in(headline)) == [Misfit.DOES_NOT_APPLY, Misfit.TOO_FEW_PEOPLE]
    larger = answer_form(opened("isolation", f"{small}&population=5e4"))[0]
    assert Misfit.DOES_NOT_APPLY not in findings_in(larger)
    assert list(findings_in(larger.warnings[0])) == [Misfit.BEFORE_CHANGES, Misfit.TOO_FEW_PEOPLE]


def test_a_button_to_another_page_carries_the_situation():
    report = answer_form(opened("planner", IN_THE_REGION))[0]
    assert report.actions[0].values["situation"] == urlencode(REGION)
    form = opened("case-fit", IN_THE_REGION)
    (button,) = (action for action in answer_form(form)[0].actions if action.study == "isolation")
    assert (button.values["population"], button.values["compliance"]) == (650_000, 0.85)


def test_figures_that_stay_from_another_disease_are_named_and_can_be_cleared():
    report = OVERVIEW.answer(OVERVIEW.parameters.parse(REGION | {"r0": 2.85}))
    named = findings_in(report.warnings)[Caveat.OWN_FIGURES]
    assert named["figures"].endswith("(2.85)")
    assert named["disease"] == "seasonal influenza"
    assert report.actions[0].values == {"r0": None}


def test_a_page_without_a_limit_of_its_own_warns_beyond_the_laboratories_capacity():
    report = answer_form(opened("mass-testing", IN_THE_REGION))[0]
    found = findings_in(report.warnings[-1])
    assert found[PageCaution.BEYOND_ILLUSTRATIVE_CAPACITY]["capacity"] == "13,000"
    entered = urlencode({"situation": urlencode(REGION | {"lab_capacity_per_100k": 1000})})
    report = answer_form(opened("mass-testing", f"?{entered}"))[0]
    assert findings_in(report.warnings[-1])[PageCaution.BEYOND_CAPACITY]["capacity"] == "6,500"


def test_the_long_briefing_has_only_the_questions_that_apply():
    briefing = briefing_of(Scenario(study="situation", parameters=REGION), "")
    names = {chapter.study.name for chapter in briefing.chapters}
    assert "isolation" in names
    assert not names & {"surveillance", "monitor", "forecast", "case-fit"}


@pytest.mark.parametrize(
    ("given", "name", "origin", "credit"),
    [
        ({}, "fatality", Origin.SOURCE, "Salje et al. (2020)"),
        ({}, "peak_load", Origin.SOURCE, "Middleton and Larremore (2024)"),
        ({}, "result_delay_days", Origin.SOURCE, "Gorji et al., Table 2"),
        ({"country": "IE"}, "population", Origin.SOURCE, "Unicode CLDR, 2024 estimates"),
        ({}, "population", Origin.ILLUSTRATION, "Illustrative"),
        ({}, "prevalence", Origin.ILLUSTRATION, "Illustrative"),
        ({}, "test_price", Origin.ILLUSTRATION, "Illustrative"),
        ({"disease": "new"}, "peak_load", Origin.ILLUSTRATION, "Illustrative"),
        (
            {"disease": "influenza-1918"},
            "generation_days",
            Origin.ILLUSTRATION,
            "Illustrative: as in 2009",
        ),
        ({"test_price": 20}, "test_price", Origin.USER, "Entered"),
        ({"growth_now": 0.05, "r0": 3}, "r0", Origin.DATA, "From the growth now"),
    ],
)
def test_each_figure_says_where_it_came_from(given, name, origin, credit):
    used = Facts.of(Situation.parse(given)).sourced(name)
    assert (used.origin, used.credit) == (origin, credit)


def test_the_cover_lists_the_figures_that_are_used_with_their_sources():
    rows = {row.name: row for row in cover_of(**REGION, growth_now=0.05).assumptions}
    assert (rows["r0"].value, rows["r0"].source) == ("1.19", "From the growth now")
    assert (rows["population"].source, rows["r_doubt"].source) == ("Entered", "Illustrative")
    assert "daily_budget" not in rows
    assert rows["participation"].value == "70%"  # as the advice has it, and not the papers' pages


def test_a_presets_price_follows_the_situations_currency():
    study = CATALOGUE["mass-testing"]
    start = PageSituation(study, "country=JP&test_price=3000").start
    assert '"test_price":"12,000"' in to_json_plotly(controls(study, start))


def button_to_the_overview(form):
    (button,) = (action for action in answer_form(form)[0].actions if action.study == "situation")
    return button


def test_a_fit_to_real_data_can_become_the_situations():
    form = opened("case-fit", IN_THE_REGION)
    assert not [action for action in answer_form(form)[0].actions if action.study == "situation"]
    form.entries["series"] = {"file": "1f-ours.csv", "rows": counts(0.12)}
    adopted = OVERVIEW.run(button_to_the_overview(form).values)
    assert adopted["parameters"]["population"] == 650_000
    estimate = answer_form(form)[0].summary["r0"]
    assert adopted["summary"]["r_eff_without_measures"] == pytest.approx(estimate, rel=0.005)


@pytest.mark.parametrize("name", ["monitor", "forecast"])
def test_a_data_page_hands_the_overview_its_file(name):
    form = opened(name, f"{IN_THE_REGION}&incomplete_days=3")
    form.entries["series"] = {"file": "1f-ours.csv", "rows": counts(0.12)}
    wanted = {"series": "1f-ours.csv", "data_name": "ours.csv", "incomplete_days": 3} | REGION
    assert wanted.items() <= button_to_the_overview(form).values.items()


def test_the_flag_starts_a_study_from_a_saved_situation(saved, capsys):
    assert cli.main(["run", "isolation", "--situation", saved, "--kappa", "0.3"]) == 0
    printed = capsys.readouterr()
    parameters = json.loads(printed.out)["parameters"]
    assert (parameters["r0"], parameters["kappa"]) == (1.28, 0.3)
    assert "Not used here" in printed.err
    assert cli.main(["run", saved]) == 0
    assert "studies" in json.loads(capsys.readouterr().out)
    assert cli.main(["run", "isolation", "--situation", f"{saved}.missing"]) == 2


@pytest.mark.parametrize("name", ["monitor", "forecast", "case-fit"])
def test_the_flag_brings_the_situations_data_unless_others_are_given(name, saved, tmp_path, capsys):
    document = json.loads(Path(saved).read_text(encoding="utf-8"))
    document["parameters"] |= {"series": counts(0.05, 70), "region": "North"}
    Path(saved).write_text(json.dumps(document), encoding="utf-8")
    assert cli.main(["run", name, "--situation", saved]) == 0
    printed = capsys.readouterr()
    assert "North" in json.loads(printed.out)["headline"]
    assert "example" not in printed.err

    others = tmp_path / "others.csv"
    lines = [f"{row['date']},{row['cases']:.0f}" for row in counts(0.03, 63)]
    others.write_text("\n".join(["date,cases", *lines]), encoding="utf-8")
    assert cli.main(["run", name, "--situation", saved, "--series", str(others)]) == 0
    printed = capsys.readouterr()
    assert "your data" in json.loads(printed.out)["headline"]
    assert "example" not in printed.err


def test_the_overview_as_a_document_has_a_first_page_that_stands_alone(client):
    given = REGION | {"place_name": "North #shire *1*"}
    pdf = PdfReader(io.BytesIO(client.post("/api/v1/situation?format=pdf", json=given).data))
    first = " ".join(pdf.pages[0].extract_text().split())
    headline = OVERVIEW.run(given)["headline"]
    for words in ("North #shire *1*", headline[:40], "Cost of the programme", "look again"):
        assert words in first
    assert CATALOGUE["early-warning"].question in pdf.pages[2].extract_text()
    deck = Presentation(io.BytesIO(client.post("/api/v1/situation?format=pptx", json=given).data))
    assert headline in " ".join(s.text for s in deck.slides[0].shapes if s.has_text_frame)


def test_a_pages_own_briefing_names_its_situation_and_what_was_changed():
    chapter = Chapter.of(scenario_of(opened("isolation", f"{IN_THE_REGION}&kappa=1")), "")
    assert chapter.report.warnings[0] == (
        "The situation: Seasonal influenza in a place of 650,000, with changes to “Isolation of "
        "the infectious”."
    )


def test_sums_that_stay_behind_in_another_currency_are_named_on_the_page_and_on_paper():
    form = opened("screening", "?v=1&currency=JPY&test_price=3000")
    for report in (answer_form(form)[0], Chapter.of(scenario_of(form), "").report):
        left = findings_in(report.warnings[0])[PageCaution.UNCONVERTED_SUMS]
        assert left["old_currency"] == "CHF"
        assert left["sums"].startswith("“Price of a rapid test” and “Cost of a day in")
    form = opened("planner", f"{IN_THE_REGION}&currency=JPY")
    assert "“Budget a day”" in answer_form(form)[0].warnings[0]
    for query in ("currency=EUR", "currency=JPY&test_price=3000"):
        report = answer_form(opened("isolation", f"?v=1&{query}"))[0]
        assert PageCaution.UNCONVERTED_SUMS not in findings_in(report)


def test_an_empty_price_shows_its_own_currency_beside_the_one_that_is_typed():
    reply = answer_form(form_from_link(OVERVIEW, "?v=1&country=ET")[0])[1]
    assert (reply["fields"]["test_price"]["chosen"], reply["currency"]) == ("USD 8.1", "ETB")
