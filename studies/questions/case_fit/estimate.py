"""The early growth rate with its interval, and the other readings of the same counts."""

from dataclasses import dataclass, replace

import numpy as np

from language import _
from models.isolation.early_growth import FEWEST_POINTS, GrowthFit, fit_growth, fit_growth_to_counts
from studies.inputs.parameters import InputError
from studies.outputs import wording as say
from studies.questions.case_fit.cases import Cases
from studies.questions.case_fit.parameters import CaseFitParameters
from studies.questions.case_fit.windows import Windows, longer_window

# A gap in growth per day, between cases and positives per test, worth telling.
NOTABLE_GROWTH = 0.02
NOTABLY_SLOWER = 0.9  # a longer window is mentioned if its rate is under this share of the fit's
# A window that was picked for being steep errs on the high side. `validation.case_fit` checks this.
PICKED_MARGIN_FACTOR = 1.4


@dataclass(frozen=True)
class EarlyGrowth:
    """The growth fit of the chosen window. Rates are per day."""

    fitted: Cases
    fit: GrowthFit
    low: float  # the lower end of the rate's 95% interval
    rate_of_cases: float  # the rate without allowing for the number of tests
    slower: tuple[Cases, float] | None = None  # a longer window that fits too, and its rate

    @classmethod
    def of(cls, p: CaseFitParameters, cases: Cases, windows: Windows) -> "EarlyGrowth":
        fitted, fit = cases.between(*windows[:2]), early_growth(cases, windows)
        of_cases = _fit(replace(fitted, tests=None)) if cases.tests is not None else None
        estimate = cls(fitted, fit, fit.rate - fit.margin, (of_cases or fit).rate)
        if p.growth_from or p.growth_to:
            return estimate
        longer = cases.between(*longer_window(p, cases, windows))
        other = _fit(longer) or fit
        low = min(fit.rate - PICKED_MARGIN_FACTOR * fit.margin, other.rate - other.margin)
        is_slower = low > 0 and other.rate < NOTABLY_SLOWER * fit.rate
        return replace(estimate, low=low, slower=(longer, other.rate) if is_slower else None)

    @property
    def rate(self) -> float:
        return self.fit.rate

    @property
    def high(self) -> float:
        return self.fit.rate + self.fit.margin

    @property
    def testing_matters(self) -> bool:
        """Whether allowing for the number of tests changes the rate notably."""
        return abs(self.rate_of_cases - self.rate) > NOTABLE_GROWTH


def early_growth(cases: Cases, windows: Windows) -> GrowthFit:
    """Fit the growth window, or raise InputError if it has too few days with cases."""
    fitted = cases.between(windows.growth_from, windows.growth_to)
    fit = _fit(fitted)
    if fit is None:
        window = say.period(cases.date_of(windows.growth_from), cases.date_of(windows.growth_to))
        slots = {"fewest": FEWEST_POINTS, "days": np.sum(fitted.counts > 0), "period": window}
        message = _(
            "The fit needs {fewest} days above zero, and finds {days} from {period}. Choose a "
            "wider window.",
            **slots,
        )
        raise InputError(growth_from=message)
    return fit


def _fit(fitted: Cases) -> GrowthFit | None:
    if fitted.are_low_counts:
        return fit_growth_to_counts(fitted.days, fitted.counts, fitted.exposure)
    return fit_growth(fitted.days, fitted.at_even_testing)
