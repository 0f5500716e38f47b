"""The numbers of a summary that several studies give, in the same sense."""

from language import _
from studies.outputs.results import COUNT, DAY, DAYS, GROWTH, MONEY, SHARE, R, Result

R_EFF = Result("r_eff", _("Reproduction number (R)"), R)
GROWTH_RATE = Result("growth_rate", _("Growth rate"), GROWTH)
GROWTH_RATE_LOW = Result("growth_rate_low", _("Growth rate, low end of the interval"), GROWTH)
GROWTH_RATE_HIGH = Result("growth_rate_high", _("Growth rate, high end of the interval"), GROWTH)
DOUBLING_DAYS = Result("doubling_days", _("Doubling time"), DAYS)
TESTS_PER_DAY = Result("tests_per_day", _("Tests a day"), COUNT)
REQUIRED_TESTS_PER_DAY = Result(
    "required_tests_per_day", _("Tests a day needed under your own settings"), COUNT
)
REQUIRED_INTERVAL_DAYS = Result(
    "required_interval_days", _("Time between tests that holds it level"), DAYS
)
VIRAL_LOAD_INTERVAL_DAYS = Result(
    "viral_load_interval_days", _("Time between laboratory tests needed, by viral load"), DAYS
)
DAILY_COST = Result("daily_cost", _("Cost a day"), MONEY)
RECOMMENDED_DAILY_COST = Result(
    "recommended_daily_cost", _("Cost a day of what is recommended"), MONEY
)
TOTAL_COST = Result("total_cost", _("Cost of all tests"), MONEY)
PEAK_DAY = Result("peak_day", _("Infections peak on"), DAY)
FALSE_ALARM_RATE = Result("false_alarm_rate", _("Chance of a false alarm"), SHARE)
TARGET_PROBABILITY = Result("target_probability", _("Chance of meeting the target"), SHARE)
