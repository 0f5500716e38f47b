"""The situation as a study of its own, whose answer sums up the others. It is the home page."""

from collections import ChainMap
from collections.abc import Mapping
from typing import Any

from language import _
from studies.catalogue import CATALOGUE
from studies.overview.derived import studies_as_json
from studies.overview.recommendation import answer
from studies.shared.figures import R_EFF_AXIS
from studies.shared.papers import MIDDLETON
from studies.situation.parameters import Situation
from studies.study import MainResult, Study

WHY_ANSWERS_DIFFER = _(
    "Each question has a model of its own, and most leave no margin for doubt. The recommendation "
    "does, and rests on measured viral loads: where they disagree, prefer it."
)
OVERVIEW = Study(
    name="situation",
    topic=_("Overview"),
    question=_("What would it take to control your outbreak?"),
    teaser=_("Describe your place and disease once, and every question is answered for them."),
    parameters=Situation,
    answer=answer,
    main_result=MainResult("r_eff", R_EFF_AXIS),
    method=_(
        "The recommendation is that of “Best mix”: the cheapest mix of tests, tracing and "
        "distancing that stops the growth nine times in ten, or the best that your budget "
        "buys. The other questions start from the same place and disease, and each page says "
        "what its own model leaves out. These are models for comparing choices, not forecasts."
    ),
    leaves_out=[
        _("Vaccines, treatments, ages, seasons and new variants."),
        _("What people do of their own accord as an epidemic grows."),
        _("Whether holding the epidemic is worth its cost: “Worth it?” answers that."),
    ],
    citation=MIDDLETON,
)
# All that has a page, a route and a scenario file. It sees a study that is added later.
PAGES: Mapping[str, Study[Any]] = ChainMap({OVERVIEW.name: OVERVIEW}, CATALOGUE)


def result_of(study: Study[Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """The API's result. A situation's also has what each study makes of it. Raises InputError."""
    result = study.run(values)
    if study is OVERVIEW:
        result["studies"] = studies_as_json(Situation.parse(values))
    return result
