"""Two distributions that go into the model: the paper's Figs. 5 and 6."""

import math

import numpy as np

from language import _, sentences
from models.numerics import Values
from models.screening.pathogens import Pathogen
from models.targeting.assumptions import spread_by_age, visible_by_age
from models.targeting.courses import recovery_days_of, viral_load_courses
from models.targeting.network import SHARE_OF_PEOPLE, contact_counts
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line, Marker
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.targeting.parameters import TargetingParameters
from studies.questions.targeting.world import sample_network


def inputs(p: TargetingParameters) -> ReportPart:
    panels = [
        Panel("contacts", _contacts(p), size="half"),
        Panel("incubation", _by_age(p.viral_load) if p.viral_load else _incubation(p), size="half"),
    ]
    section = Section(_("The model's inputs"), panels, appendix=True, folded=True)
    return ReportPart(sections=[section])


def _contacts(p: TargetingParameters) -> Chart:
    if p.contacts or p.is_town:
        each = np.diff(sample_network(p).first_contact)
        counts, people = np.unique(each, return_counts=True)
        shares = people / people.sum()
        origin = _("From your own contacts.") if p.contacts else _("The town is made up.")
    else:
        counts, shares = contact_counts(p.mean_contacts), SHARE_OF_PEOPLE
        origin = _("The shape is chosen to fit the paper's tables, and not read from its Fig. 5.")
    steps = np.unique([0, *counts])
    return Chart(
        _("How many contacts people have"),
        Axis(_("Contacts")),
        Axis(_("People with more than that"), kind="share"),
        [Line(_("Share of people"), steps, (counts > steps[:, None]) @ shares, steps=True)],
        note=sentences(_("The mean is {contacts}.", contacts=say.number(counts @ shares)), origin),
    )


def _by_age(pathogen: Pathogen) -> Chart:
    courses, ages = viral_load_courses(pathogen), np.arange(recovery_days_of(pathogen) + 1)
    onsets = (courses.onset_day[:, None] <= ages).mean(axis=0)
    days = say.days(pathogen.generation_days)
    return Chart(
        _("When an infection spreads, shows and can be found"),
        Axis(_("Days since infection")),
        Axis(_("Share"), kind="share"),
        [
            Line(_("Spread done"), ages, spread_by_age(courses, ages).cumsum(), "contrast"),
            Line(_("Visible to a test"), ages, visible_by_age(courses, ages)),
            Line(_("Symptoms begun, if any"), ages, onsets, "reference"),
        ],
        note=_("The viral load's curve is stretched to a generation time of {days}.", days=days),
    )


def _incubation(p: TargetingParameters) -> Chart:
    median = p.incubation_days

    def density(days: Values) -> Values:
        return 2 * math.log(2) * days / median**2 * 2 ** -((days / median) ** 2)

    days, at_median = np.linspace(0, 3 * median, 61), float(density(median))
    low, high = (median * math.sqrt(-math.log2(still_well)) for still_well in (0.95, 0.05))
    ends = {"low": say.number(low), "high": say.days(high)}
    spread = _("Nine onsets in ten come between {low} and {high}.", **ends)
    return Chart(
        _("When symptoms appear"),
        Axis(_("Days since infection")),
        Axis(_("Share of onsets, a day"), kind="share"),
        [Line(_("Onsets"), days, density(days)), Marker(median, at_median, _("Median"))],
        note=sentences(_("A Rayleigh distribution, as in the paper's Fig. 6."), spread),
    )
