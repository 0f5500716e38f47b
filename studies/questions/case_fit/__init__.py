"""How fast did it spread, and what did the measures do?"""

from language import _, sentences
from studies.outputs.charts import Axis
from studies.questions.case_fit.growth import R0, answer
from studies.questions.case_fit.parameters import CaseFitParameters
from studies.questions.case_fit.situation import from_situation, to_situation
from studies.questions.case_fit.weekly import weekly
from studies.shared.papers import HUMPHREY
from studies.study import MainResult, Preset, Study

ITALY, CANADA, US, KOREA = "Italy", "Canada", "US", "Korea, South"  # not for readers
FIT_SETTINGS = ("explained_by", "held_quarantine", "per_test")


def _paper_preset(
    label: str, region: str, population: float, reported: float, days: str, **also: str
) -> Preset:
    """`days` is four dates of 2020: the data's start, the growth window and the measures' start."""
    names = ("data_from", "growth_from", "growth_to", "measures_from")
    dates = {name: f"2020-{day}" for name, day in zip(names, days.split(), strict=True)}
    values = {"region": region, "population": population, "reported_share": reported}
    return Preset(label, {**values, **dates, "data_to": "2020-04-19", **also}, resets=FIT_SETTINGS)


STUDY = Study(
    name="case-fit",
    topic=_("Fit case data"),
    question=_("How fast did it spread, and what did the measures do?"),
    teaser=_("Read the growth rate, R₀ and the effect of measures from a country's case counts."),
    parameters=CaseFitParameters,
    answer=answer,
    details=weekly,
    from_situation=from_situation,
    to_situation=to_situation,
    main_result=MainResult(R0, Axis(R0.label)),
    presets=[
        _paper_preset(_("Italy"), ITALY, 60_460_000, 0.058, "02-21 02-21 03-08 03-12"),
        _paper_preset(_("Canada"), CANADA, 37_700_000, 0.31, "03-01 03-05 04-02 03-20"),
        _paper_preset(_("United States"), US, 330_000_000, 0.16, "02-26 02-26 03-21 03-13"),
        _paper_preset(
            _("South Korea"),
            KOREA,
            51_300_000,
            0.69,
            "02-07 02-07 03-10 02-21",
            explained_by="isolation",
        ),
    ],
    method=_(
        "Early in an outbreak, daily cases lie on a straight line on a logarithmic scale. Its "
        "slope is the growth rate, which gives the doubling time and, with the latent and "
        "infectious periods, R₀. With R₀ held there, the model of “Test and isolate” is then "
        "fitted to all the days: for each week, how much distancing, or how much isolation, "
        "explains the cases that were reported."
    ),
    leaves_out=[
        _(
            "A constant share of cases is reported. Unless your rows have tests, testing that "
            "ramps up looks like faster growth."
        ),
        _(
            "Only a sudden fall is recognised as incomplete last days. If your reports come in "
            "over weeks, enter how many days are incomplete."
        ),
        _("Cases are reported as the latent period ends, with no delay and no weekend dips."),
        _("The intervals cover scatter in the counts, not doubt about periods or reporting."),
        _("Everyone is susceptible on the first day fitted, and mixes evenly."),
        _("Case counts alone cannot tell distancing from isolation: you choose which to fit."),
    ],
    citation=sentences(
        HUMPHREY,
        _(
            "Public case counts, which end in March 2023: JHU CSSE COVID-19 Data, "
            "https://github.com/CSSEGISandData/COVID-19, © Johns Hopkins University 2020, CC BY "
            "4.0, summed by country and turned into daily counts (Dong, Du and Gardner, Lancet "
            "Infectious Diseases 20, 533, 2020)."
        ),
    ),
)
