"""What regular tests catch, summed exactly over their timing and their failures.

The symbols are those of docs/models/screening.md.
"""

from typing import NamedTuple, Self

import numpy as np

from models.numerics import Floats, Values, kernel, vector_kernel
from models.screening.infections import Infections

NEGLIGIBLE = 1e-5  # a chance of still being missed, at which the sum over swabs ends


class ScreeningProtocol(NamedTuple):
    """The timing and accuracy of one person's tests. Arrays broadcast, to make surfaces."""

    interval_days: Values  # Q
    result_delay_days: Values  # d
    detection_limit: Values  # L
    failure_rate: Values  # f
    attendance: Values = 1.0  # c
    isolation_days: Values = 50.0  # W

    def for_curve_length(self, length: Values) -> Self:
        """The regimen that does to the usual curve what this one does to one so much longer."""
        return self._replace(
            interval_days=self.interval_days / length,
            result_delay_days=self.result_delay_days / length,
            isolation_days=self.isolation_days / length,
        )


Regimen = ScreeningProtocol  # its released name


class Caught(NamedTuple):
    """Means over the infections, in the shape of the regimen's arrays."""

    spread: Floats  # the infectiousness that falls into isolation
    share: Floats  # of the infections, that ever test positive


def caught(
    infections: Infections, regimen: ScreeningProtocol, stop_day: Floats, by_day: Values = np.inf
) -> Caught:
    """What the regimen catches, if each infection would anyway stop spreading on its `stop_day`.

    Only the spread up to `by_day` of an infection counts. That broadcasts with the regimen.
    """
    columns = np.broadcast_arrays(*regimen, by_day)
    cases = np.stack(columns, axis=-1, dtype=float).reshape(-1, len(columns))
    first, last = infections.days_above(infections.infectious_load)
    means = _over_swabs(infections, first, last, stop_day, cases)
    return Caught(*(column.reshape(columns[0].shape) for column in means))


@kernel
def _over_swabs(
    infections: Infections, first: Floats, last: Floats, stop_day: Floats, cases: Floats
) -> Floats:
    """For each row of `cases`, the two means of Caught. `first` and `last` are a(θ) and b(θ).

    The inner loops run over the infections and have no branches, so that the processor takes
    several at once. What a case shares with the one before is not worked out again.
    """
    peak, g, h = infections.peak_day, infections.rise_rate, infections.fall_rate
    means = np.zeros((2, len(cases)))
    for case in range(len(cases)):
        interval, delay, limit, failure_rate, attendance, isolation, by_day = cases[case]
        if case == 0 or by_day != cases[case - 1, -1]:
            stop, unused = np.minimum(stop_day, by_day), np.empty(len(peak))
            for i in range(len(peak)):
                unused[i] = _f2(stop[i], first[i], peak[i], last[i], g[i], h[i])
        if case == 0 or limit != cases[case - 1, 2]:
            excess = np.maximum(infections.peak_load - max(limit, infections.floor), 0.0)
            seen_from, window = peak - excess / g, excess / g + excess / h
            longest = window.max()
        positive = attendance * (1 - failure_rate)
        saved, found = np.zeros(len(peak)), np.zeros(len(peak))

        # The sum over k is regrouped by e₀, e₁, …, so that each H(eₖ) is worked out once.
        k, missed, earlier_weight, is_last = 0, 1.0, 0.0, False
        while not is_last:
            is_last = k * interval >= longest or missed < NEGLIGIBLE
            weight = 0.0 if is_last else positive * missed / interval
            for i in range(len(peak)):
                seen_for = min(k * interval, window[i])
                start = seen_from[i] + seen_for + delay
                t, later = min(start, stop[i]), min(start + isolation, stop[i])
                saved[i] += (weight - earlier_weight) * (
                    _f3(t, first[i], peak[i], last[i], g[i], h[i])
                    - _f3(later, first[i], peak[i], last[i], g[i], h[i])
                    + (t - later) * unused[i]
                )
                found[i] -= (weight - earlier_weight) * seen_for
            k, missed, earlier_weight = k + 1, missed * (1 - positive), weight
        means[0, case], means[1, case] = _mean(saved), _mean(found)
    return np.maximum(means, 0.0)


@vector_kernel
def _mean(values: Floats) -> float:
    total = 0.0
    for i in range(len(values)):
        total += values[i]
    return total / len(values)


@kernel
def _f2(t: float, a: float, peak: float, b: float, g: float, h: float) -> float:
    to_a, to_peak, to_b = max(a - t, 0.0), max(peak - t, 0.0), max(b - t, 0.0)
    return (g * (to_a**2 - to_peak**2) + h * (to_b**2 - to_peak**2)) * (1 / 2)


@kernel
def _f3(t: float, a: float, peak: float, b: float, g: float, h: float) -> float:
    to_a, to_peak, to_b = max(a - t, 0.0), max(peak - t, 0.0), max(b - t, 0.0)
    return (g * (to_a**3 - to_peak**3) + h * (to_b**3 - to_peak**3)) * (1 / 6)
