"""The options' model beside published results that it was not tuned to."""

import numpy as np

from models.options.appraisal import Appraisal, side_by_side
from models.options.assumptions import Policy
from models.options.outcomes import course_of, outcome_of
from studies.questions.options.parameters import OptionsParameters
from studies.questions.options.setting import OptionsSetting
from validation import print_table

UNITED_STATES = {"country": "US", "r_doubt": 0, "severity_doubt": 0}
AS_IN_TRIALS = {"participation": 1, "failure_rate": 0.05, "staying_home": 0}
INTERVALS = (None, 28, 14, 7, 1)


def setting_of(**values):
    return OptionsSetting(OptionsParameters.parse(values))


def best_interval(**values):
    setting = setting_of(**UNITED_STATES, rapid_test_price=5, overflow_fatality=0, **values)
    outcomes = [outcome_of(setting.epidemic, Policy(interval_days=days)) for days in INTERVALS]
    appraisal = Appraisal(side_by_side(outcomes), setting.prices, setting.limits)
    return INTERVALS[appraisal.best(np.array([100_000]))[0]] or "none"


season = setting_of(country="US", disease="influenza-seasonal")
left_alone, rows = outcome_of(season.epidemic, Policy()), []
for name in ("admissions", "deaths"):
    rates = getattr(left_alone, name) / season["population"] * 1e5
    rows.append(
        [name, "{:.1f} ({:.1f} to {:.1f})".format(rates.mean(), *np.quantile(rates, [0.1, 0.9]))]
    )
print_table(["A usual season, per 100,000", "Ours"], rows)

spreads = (1.1, 1.2, 1.3, 1.4, 1.5, 2.2, 2.5, 3)
cases = {"In the field": {}, "As in trials": AS_IN_TRIALS}
rows = [[name, *(best_interval(r0=r, **values) for r in spreads)] for name, values in cases.items()]
print_table(["Du: the best interval at R =", *spreads], rows)

home_tests, weekly = setting_of(**UNITED_STATES, r0=1.3, programme_days=60), Policy(interval_days=7)
policies = (Policy(), weekly)
in_60_days = [course_of(home_tests.epidemic, one).infections[:60].sum() for one in policies]
runs = side_by_side([outcome_of(home_tests.epidemic, one) for one in policies])
cost = np.diff(Appraisal(runs, home_tests.prices, home_tests.limits).cost.mean(axis=1))[0]
to_the_end, deaths = runs.infections.mean(axis=1), runs.deaths.mean(axis=1)
rows = [
    ["Infections averted in 60 days", f"{1 - in_60_days[1] / in_60_days[0]:.0%}"],
    ["Infections averted to the end", f"{1 - to_the_end[1] / to_the_end[0]:.0%}"],
    ["USD for each death averted to the end", f"{cost / (deaths[0] - deaths[1]):,.0f}"],
]
print_table(["Paltiel 2021: weekly tests for 60 days", "Ours"], rows)
