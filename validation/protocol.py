"""One building beside a simulation person by person, and published results it was not tuned to."""

import numpy as np

from models.options.building.assumptions import PEOPLE, SitePlan
from models.options.building.choice import enough_of_all
from models.options.building.outcomes import outcome_at
from studies.questions.protocol import order
from studies.questions.protocol.parameters import ProtocolParameters
from studies.questions.protocol.places import PLACES
from studies.questions.protocol.setting import ProtocolSetting
from tests.models import plain_building
from validation import print_table

PLANS = {
    "No tests": SitePlan(tests_the_ill=False),
    "Symptoms": SitePlan(),
    "After a case, twice a week": SitePlan(rounds_after_a_case=2),
    "The staff twice a week": SitePlan((0, 2), 2),
    "Everyone three times a week": SitePlan((3, 3), 3),
}
ORDERED = ("rapid_tests", "confirmations", "most_isolated", "most_staff_absent")


def setting_of(**values):
    return ProtocolSetting(ProtocolParameters.parse({"runs": 4000} | values))


home, rows = plain_building.setting_for({"prevalence": 0.005, "runs": 4000}).building, []
for label, plan in PLANS.items():
    ours, plain = outcome_at(home, plan)._asdict(), plain_building.simulate(home, plan, 2000)
    ours["infections"] = ours["infections"].sum(axis=1)
    enough = enough_of_all(np.array([ours[name] for name in ORDERED]))
    suffices = (np.transpose([plain[name] for name in ORDERED]) <= enough).all(axis=1).mean()
    names = ("infections", "has_outbreak", *ORDERED)
    pairs = [f"{ours[name].mean():.4g} / {plain[name].mean():.4g}" for name in names]
    rows.append([label, *pairs, f"{suffices:.0%}"])
print_table(["Ours / person by person", *names, "Our order suffices"], rows)

rows = []
for place in PLACES:
    shares = []
    for disease in ("covid-2020", "influenza-seasonal"):
        for community in ("steady", "wave"):
            values = {"place": place, "disease": disease, "community": community}
            planned = setting_of(**values, runs=256)
            items, fresh = order.items_of(planned), setting_of(**values, seed=2).building
            needs = order.needs(planned, outcome_at(fresh, planned.plan))
            shares.append(np.all([needs[n] <= one.quantity for n, one in items.items()], 0).mean())
    rows.append([place, *(f"{share:.0%}" for share in shares)])
print_table(
    ["The order suffices in fresh runs", "COVID-19", "Its wave", "Influenza", "Its wave"], rows
)

# Ten infections a week come in. The 80 days are the first of twelve weeks.
campus = {"place": "campus", "people": 5000, "staff": 0, "r_inside": 2.5, "infected_now": 10}
campus |= {"participation": 1, "isolation_leak": 0, "exposure": 1, "disease": "covid-2020"}
rows = []
for label, days in {"Our 5.2 days a generation": 5.2, "14 days a generation": 14}.items():
    building = setting_of(**campus, generation_days=days, runs=400).building
    one_week = outcome_at(building._replace(r_inside=0, infected_now=0, days=7), SitePlan())
    building = building._replace(prevalence=building.prevalence * 10 / one_week.from_outside.mean())
    plans = [SitePlan(), *(SitePlan((n, n)) for n in (1, 2, 3, 7))]
    rows.append([label, *(f"{outcome_at(building, p).infected_by_day[79]:,.0f}" for p in plans)])
print_table(["Paltiel 2020: infected in 80 days", "Symptoms", "Weekly", "2", "3", "Daily"], rows)

rows = []
homes = {"Before vaccines": {}, "Omicron, 70% immune": {"disease": "omicron", "immune_share": 0.7}}
for label, values in homes.items():
    building = setting_of(**values, people=80, staff=110, prevalence=0.005).building
    rarely, often = (outcome_at(building, SitePlan((0, n), 2)) for n in (0, 2))
    fewer = 1 - often.infections[:, PEOPLE].sum() / rarely.infections[:, PEOPLE].sum()
    each = rarely.infections[:, PEOPLE].sum() / rarely.from_outside.sum()
    rows.append(
        [
            label,
            f"{fewer:.0%}",
            f"{1 - often.deaths.sum() / rarely.deaths.sum():.0%}",
            f"{each:.1f}",
        ]
    )
header = ["McGarry: staff tested twice a week", "Fewer residents infected", "Fewer deaths"]
print_table([*header, "Residents infected for each infection from outside"], rows)
