"""The citations of the papers that several studies rest on."""

from language import _

MUELLER = _(
    "M. Müller, P. M. Derlet, C. Mudry and G. Aeppli (2020), “Using random testing to manage a "
    "safe exit from the COVID-19 lockdown”, and its revised version on non-symptomatic testing."
)
GORJI = _(
    "H. Gorji, M. Arnoldini, D. F. Jenny, W.-D. Hardt and P. Jenny (2021), “Dynamic modelling "
    "to identify mitigation strategies for the COVID-19 pandemic”, Swiss Medical Weekly 151, "
    "w20487."
)
HUMPHREY = _(
    "L. Humphrey, E. W. Thommes, R. Fields, N. Hakim, A. Chit and M. G. Cojocaru (2020), “A path "
    "out of COVID-19 quarantine: an analysis of policy scenarios”."
)
MIDDLETON = _(
    "C. Middleton and D. B. Larremore (2024), “Modeling the transmission mitigation impact of "
    "testing for infectious diseases”, Science Advances 10, eadk5108."
)
