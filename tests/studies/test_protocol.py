"""One building's advice, its protocol and its order."""

import io

import numpy as np
import openpyxl
import pytest

from studies.overview import OVERVIEW
from studies.overview.findings import NoAdvice
from studies.questions.options.findings import Verdict
from studies.questions.protocol import STUDY, order
from studies.questions.protocol.findings import Advice, Basis, Caution, Comparison, Gain, Step
from studies.questions.protocol.instructions import protocol
from studies.questions.protocol.places import PLACES
from studies.questions.protocol.setting import ProtocolSetting
from studies.situation.diseases import DISEASES
from tests.exports.reading import pdf_pages
from tests.findings import findings_in
from tests.studies.harness import Effects, report_of, sentences

QUICK = {"runs": 100}
MOST = {"runs": 100, "people": 3000, "staff": 1000, "infected_now": 20}
SETTINGS = [
    {},
    {"disease": "influenza-seasonal", "community": "wave"},
    {"option": "everyone", "test": "laboratory"},
    {"country": "CH"},
]
EXAMPLES = [{"place_name": "Riverside"}, {"currency": "EUR"}]
EFFECTS = [
    Effects(
        "infections",
        lowered_by={"prevalence": 0.002, "weeks": 4, "r_inside": 0.5, "immune_share": 0.6},
        raised_by={"prevalence": 0.02, "infected_now": 5, "participation": 0.4, "exposure": 1},
        start={"option": "staff", "rounds": "2", "prevalence": 0.005},
    ),
    Effects(
        "tests_to_order",
        lowered_by={"rounds": "1", "option": "after-a-case", "staff": 30},
        raised_by={"weeks": 20, "option": "everyone", "rapid_pack": 5000},
        start={"option": "staff", "rounds": "2"},
    ),
]


def quoted(summary):
    return {
        "Headline": summary["infections"],
        "Chance of an outbreak": summary["chance_of_outbreak"],
        "Infections, on average": summary["infections"],
        "Tests to order": summary["tests_to_order"],
        "Cost of the order": summary["order_cost"],
    }


def setting_of(**values):
    return ProtocolSetting(STUDY.parameters.parse(values))


def steps_of(**values):
    return findings_in([text for _when, text in protocol(setting_of(**values)).rows])


def level_in(slots):
    return 1 / float(slots["level"].removeprefix("1 in ").replace(",", ""))


def by_name(rows):
    return {next(iter(row.values())): row for row in rows}


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("community", ["steady", "wave"])
def test_the_whole_order_suffices_in_about_nine_of_ten_fresh_runs(place, community):
    values = {"place": place, "community": community, "option": "after-a-case", "rounds": "2"}
    values |= {"disease": "influenza-1918", "rapid_pack": 1, "lab_pack": 1}
    items = order.items_of(setting_of(**values))
    fresh = order.needs(setting_of(**values), setting_of(**values, seed=2, runs=2000).outcome())
    suffices = np.all([fresh[name] <= item.quantity for name, item in items.items()], axis=0)
    assert 0.85 < suffices.mean() < 0.95


def test_the_order_comes_in_whole_packs_and_its_hours_follow_the_tests(ask):
    result = ask("protocol", people=150, staff=120, weeks=8, rapid_pack=40, rapid_minutes=3)
    items = by_name(result["tables"]["order"])
    rapid, lab = items["rapid_tests"], items["lab_tests"]
    assert rapid["quantity"] == 40 * rapid["packs"]
    assert all(item["quantity"] >= item["expected"] > 0 for item in items.values())
    hours = (3 * rapid["expected"] + 10 * lab["expected"]) / 60
    assert items["staff_hours"]["expected"] == pytest.approx(hours)
    assert result["summary"]["order_cost"] == 8 * rapid["quantity"] + 20 * lab["quantity"]


def test_only_those_who_live_there_need_rooms_and_only_rapid_tests_are_confirmed(ask):
    items = by_name(ask("protocol", place="school", test="laboratory")["tables"]["order"])
    assert [items[name]["quantity"] for name in ("isolation_rooms", "confirmations")] == [0, 0]
    assert items["rapid_tests"]["quantity"] == 0 < items["lab_tests"]["quantity"]


def test_more_tests_prevent_more_but_none_of_what_comes_from_outside(ask):
    rows = ask("protocol", prevalence=0.005, rounds="2", runs=1000)["tables"]["options"]
    assert [*by_name(rows)] == ["nothing", "symptoms", "after-a-case", "staff", "everyone"]
    for name in ("infections", "deaths", "chance_of_outbreak"):
        assert (np.diff([row[name] for row in rows]) < 0).all(), name
    assert rows[-1]["from_outside"] >= rows[0]["from_outside"]
    assert sum(row["recommended"] for row in rows) == 1


def test_residents_are_shielded_and_frail_where_pupils_are_neither():
    home, school = (setting_of(place=p, r_inside=0).outcome() for p in ("care-home", "school"))
    residents, staff = home.infections.sum(axis=0)
    assert residents < staff / 5
    home = setting_of().outcome("symptoms")
    assert home.deaths.sum() / home.infections[:, 0].sum() > 0.1
    assert school.deaths.sum() / school.infections.sum() < 0.001


def test_a_dearer_healthy_year_buys_no_fewer_tests():
    plans = [setting_of(qaly_value=value, prevalence=0.001).plan for value in (0, 5e4, 2e5, 2e6)]
    rounds = [sum(plan.rounds) + plan.rounds_after_a_case for plan in plans]
    assert rounds == sorted(rounds)
    assert rounds[0] < rounds[-1]


def test_the_advice_does_not_depend_on_how_often_one_orders():
    assert len({setting_of(weeks=weeks).plan for weeks in (1, 4, 12)}) == 1


@pytest.mark.parametrize("prevalence", [0.0001, 0.0007, 0.002, 0.004])
def test_the_page_gives_the_protocols_next_step_at_the_level_that_it_names(prevalence):
    plan, steps = setting_of(prevalence=prevalence).plan, steps_of(prevalence=prevalence)
    higher = level_in(steps[Step.UP])
    assert higher > prevalence
    assert setting_of(prevalence=higher).plan > plan
    assert level_in(steps[Step.GO_BACK]) < higher
    assert (Step.STOP in steps) == any(plan.rounds)
    if Step.STOP in steps:
        assert level_in(steps[Step.STOP]) < prevalence
        assert not any(setting_of(prevalence=level_in(steps[Step.STOP])).plan.rounds)


def test_from_testing_everyone_the_protocol_steps_down_to_the_staff_before_it_stops():
    steps = steps_of(prevalence=0.02)
    assert 0.02 > level_in(steps[Step.DOWN]) > level_in(steps[Step.STOP])


def test_a_chosen_plan_that_is_weaker_than_the_advice_is_to_step_up_now():
    assert Step.UP_ALREADY in steps_of(option="symptoms", prevalence=0.02)


def test_cases_are_to_be_reported_and_lives_are_named_even_where_tests_do_not_pay(ask):
    found = ask("protocol", country="MW", infected_now=3, qaly_value=0).findings
    assert {Advice.REPORT_NOW, Gain.NOT_WORTH_THE_DEATHS} <= found.keys()


def test_however_rare_a_case_is_the_order_has_its_rounds(ask):
    result = ask("protocol", option="after-a-case", rounds="3", weeks=2, prevalence=0.00001)
    items = by_name(result["tables"]["order"])
    assert items["rapid_tests"]["quantity"] >= 120 * 7
    assert items["isolation_rooms"]["quantity"] >= 1


def test_a_lockdown_outside_does_not_slow_a_new_disease_inside(ask):
    def r_inside(**situation):
        values = ask("situation", population=150, **situation)["studies"]["protocol"]["parameters"]
        return ask("protocol", **values)["parameters"]["r_inside"]

    assert r_inside(growth_now=-0.05) == r_inside() > 1


def test_where_screening_never_pays_the_protocol_says_so():
    values = {"place": "school", "disease": "influenza-seasonal"}
    assert {Step.NO_HIGHER, Step.WHILE_IT_LASTS} <= steps_of(**values).keys()
    assert {Advice.SYMPTOMS, Comparison.ILL_ANYWAY} <= findings_in(
        sentences(report_of(STUDY, values, details=True))
    ).keys()


def test_a_plan_that_local_rules_ask_for_gets_its_sheets_and_the_advice_beside_it(ask):
    values = {"place": "school", "disease": "influenza-seasonal", "option": "everyone"}
    result = ask("protocol", **values, rounds="2")
    assert {Advice.EVERYONE, Caution.NOT_ADVISED} <= result.findings.keys()
    assert by_name(result["tables"]["order"])["rapid_tests"]["expected"] > 560 * 2 * 12
    assert Step.STOP_WHEN_ALLOWED in steps_of(**values)


def test_a_wave_is_ordered_for(ask):
    values = {"disease": "influenza-seasonal", "option": "symptoms"}
    steady, wave = (ask("protocol", **values, community=one) for one in ("steady", "wave"))
    assert Basis.STEADY in steady.findings
    assert Basis.WAVE in wave.findings
    assert wave["summary"]["infections"] > 2 * steady["summary"]["infections"]


def test_a_disease_that_most_have_met_is_not_taken_for_new_in_silence(ask):
    assert Verdict.IF_NOBODY_IS_IMMUNE in ask("protocol", disease="omicron").findings


def test_in_a_workplace_everyone_is_staff(ask):
    results = [ask("protocol", place="workplace", **{name: 90}) for name in ("people", "staff")]
    assert results[0]["summary"] == results[1]["summary"]
    assert "staff" not in by_name(results[0]["tables"]["options"])


def test_a_place_without_people_or_with_too_many_cases_is_refused(refusal):
    assert [*refusal("protocol", people=0, staff=1)] == ["people"]
    assert [*refusal("protocol", people=5, staff=5, infected_now=11)] == ["infected_now"]


def test_the_community_is_the_situations(ask):
    def derived(**situation):
        return ask("situation", **situation)["studies"]["protocol"]["parameters"]

    small = derived(population=150, prevalence=0.01)
    assert (small["people"], small["prevalence"], "community" in small) == (150, 0.01, False)
    growing = derived(population=500_000, growth_now=0.05)
    assert (growing["community"], "people" in growing) == ("wave", False)


@pytest.mark.parametrize("disease", DISEASES)
def test_for_a_small_place_the_home_page_leads_here(disease):
    report = OVERVIEW.answer(OVERVIEW.parameters.parse({"population": 150, "disease": disease}))
    assert [*findings_in(sentences(report))] == [NoAdvice.ONE_BUILDING]
    assert [(one.study, one.values["place"]) for one in report.actions] == [
        ("protocol", place) for place in PLACES
    ]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("kind", ["protocol", "order"])
def test_each_sheet_is_one_page_and_says_whose_advice_it_is(client, place, kind):
    values = {"place": place, "place_name": "#strong[St. Mary's] *", "disease": "omicron"}
    values |= {"option": "staff", "infected_now": 3, "runs": 40}
    (page,) = pdf_pages(
        io.BytesIO(client.post(f"/api/v1/protocol?format={kind}", json=values).data)
    )
    assert "#strong[St. Mary" in page
    assert "Local rules" in page


def test_the_workbook_has_the_orders_numbers(client, ask):
    values = {"place_name": "=1+1"}
    content = client.post("/api/v1/protocol?format=order-workbook", json=values).data
    sheet = openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]
    items = ask("protocol", **values)["tables"]["order"]
    assert [row[2] for row in sheet.values][2:-1] == [item["quantity"] for item in items]
    assert sheet["A1"].data_type == "s"


def test_no_other_study_has_these_sheets(client):
    assert client.post("/api/v1/options?format=order").status_code == 422
