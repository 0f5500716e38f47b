"""The user's values as the model takes them, with each blank filled in."""

import math
from dataclasses import dataclass
from typing import Literal, Self

from language import _
from models.remembering import cached_property
from models.screening import logistics
from models.screening.logistics import Assay, Method, ScreeningConditions
from models.screening.pathogens import Pathogen
from models.screening.transmission import Community, Infected, r_without_tests, with_tracing
from studies.outputs.origins import ILLUSTRATIVE, Origin
from studies.outputs.report import Hint
from studies.questions.screening.parameters import ScreeningParameters
from studies.shared.pathogens import CURVES, PATHOGENS, cited, pathogen_of, shape_hints
from studies.shared.regular_testing import FAILURE_RATE, FALSE_POSITIVE_RATES

RETEST_DAYS = 1.0
# What the user sets of the chosen test. The other kind keeps its usual values.
OF_THE_CHOSEN_TEST = ("result_delay_days", "detection_limit", "false_positive_rate")

AssayKind = Literal["rapid", "laboratory"]


@dataclass(frozen=True)
class Setup:
    """The pathogen, the place and the tests at hand."""

    p: ScreeningParameters
    pathogen: Pathogen
    r0: float
    infected: Infected
    community: Community
    conditions: ScreeningConditions

    @classmethod
    def of(cls, p: ScreeningParameters) -> Self:
        pathogen = pathogen_of(p)
        r0 = p.r0 or pathogen.r0
        infected = with_tracing(pathogen, p.tracing_success, p.tracing_days, p.self_isolating_share)
        r_unchecked = r0 * (1 - p.immune_share) * (1 - p.distancing)
        community = Community(r_unchecked, p.participation * (1 - p.isolation_leak))
        isolation = p.isolation_days, p.isolation_day_price
        conditions = ScreeningConditions(p.prevalence, p.attendance, *isolation)
        return cls(p, pathogen, r0, infected, community, conditions)

    @cached_property
    def r_without_tests(self) -> float:
        return float(r_without_tests(self.infected, self.community))

    @property
    def participants(self) -> float:
        return self.p.population * self.p.participation

    @property
    def lab_capacity(self) -> float:
        """Assays a day."""
        per_100k = self.p.lab_capacity_per_100k
        return math.inf if per_100k is None else per_100k * self.p.population / 100_000

    @property
    def chosen_assay(self) -> AssayKind:
        return "rapid" if self.p.test == "rapid" else "laboratory"

    def usual_assay(self, kind: AssayKind) -> Assay:
        p, pathogen, errors = self.p, self.pathogen, (FAILURE_RATE, FALSE_POSITIVE_RATES[kind])
        if kind == "rapid":
            assay = Assay(kind, p.rapid_test_price, 0.0, pathogen.rapid_limit, *errors)
        else:
            limit = pathogen.curve.floor
            assay = Assay(kind, p.test_price, p.laboratory_wait_days, limit, *errors, p.swab_share)
        return logistics.in_the_field(assay) if p.field_conditions else assay

    def assay(self, kind: AssayKind) -> Assay:
        names = ("failure_rate", *OF_THE_CHOSEN_TEST * (kind == self.chosen_assay))
        given = {name: value for name in names if (value := getattr(self.p, name)) is not None}
        if self.p.field_conditions:
            given["failure_rate"] = max(given.get("failure_rate", 0), logistics.FIELD_FAILURE_RATE)
        return self.usual_assay(kind)._replace(**given)

    def singly(self, kind: AssayKind) -> Method:
        confirmation = self.assay("laboratory") if self.p.confirms_positives else None
        return Method(self.assay(kind), confirmation=confirmation)

    def hints(self, method: Method) -> dict[str, Hint]:
        """What each blank field stands for, when the user tests by this method."""
        p, assay, named = self.p, method.assay, PATHOGENS[self.p.pathogen]
        limit_source = _("Fitted") if p.field_conditions and assay.kind == "rapid" else CURVES
        wait, false_positives = assay.result_delay_days, assay.false_positive_rate
        in_field = _("Rapid tests in the field gave 0.1 to 0.28%.")
        hints = {
            "r0": cited(named.r0_source, self.r0, named.origin),
            "result_delay_days": Hint("", wait),
            "detection_limit": cited(limit_source, assay.detection_limit, named.origin),
            "failure_rate": Hint("", assay.failure_rate),
            "false_positive_rate": Hint(in_field, false_positives),
        }
        if assay.kind == "laboratory":
            is_default = p.laboratory_wait_days == p.defaults()["laboratory_wait_days"]
            origin = ILLUSTRATIVE if is_default else Origin.USER
            hints["result_delay_days"] = Hint("", wait, origin=origin)
            hints["false_positive_rate"] = cited("", false_positives, ILLUSTRATIVE)
            hints["pool_size"] = Hint("", int(method.pool_size))
        if method.is_pooled:
            hints["retest_days"] = Hint("", method.retest_days, origin=ILLUSTRATIVE)
        return shape_hints(p) | {name: h for name, h in hints.items() if getattr(p, name) is None}
