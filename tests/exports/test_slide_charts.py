"""The axes of native charts, which PowerPoint would otherwise choose."""

import io

import numpy as np
import pytest
from pptx import Presentation

from exports import slides
from exports.briefing import Briefing, Chapter
from exports.slide_charts import add_chart
from studies.outputs.charts import Axis, Band, Chart, Line
from studies.scenarios.scenario import Scenario
from tests.exports.reading import texts_of

pytestmark = pytest.mark.slow


def drawn(values, log, others=()):
    deck = Presentation()
    shapes = deck.slides.add_slide(deck.slide_layouts[6]).shapes
    line = Line("People", np.array([3.0, 300.0]), np.array(values, float))
    add_chart(
        shapes, Chart("", Axis("x", log=log), Axis("y", log=log), [line, *others]), (0, 0, 99, 99)
    )
    return shapes[0].chart


@pytest.mark.parametrize(
    ("values", "log", "lowest"),
    [((95, 100), False, 0), ((-1, 5), False, None), ((80, 140), True, 10), ((100, 900), True, 100)],
)
def test_the_value_axis_starts_below_the_data(values, log, lowest):
    assert drawn(values, log).value_axis.minimum_scale == lowest


def test_the_last_point_is_inside_a_logarithmic_axis():
    assert drawn((1, 2), log=True).category_axis.maximum_scale > 300


@pytest.mark.parametrize(("top", "code"), [(2e7, '#,##0,,"M"'), (2e10, '#,##0,,,"B"')])
def test_large_ticks_are_abbreviated(top, code):
    assert drawn((0, top), log=False).value_axis.tick_labels.number_format == code


def test_the_legend_names_a_band_once_and_no_unnamed_line():
    others = [Band("Range", [1, 2], [1, 2], [3, 4]), Line("", [1, 2], [1, 2])]
    hidden = drawn((1, 2), False, others)._chartSpace.xpath("//c:legendEntry/c:idx/@val")
    assert hidden == ["2", "3"]


def test_a_window_without_results_still_gives_slides():
    rows = [{"date": f"2021-01-{day}", "cases": 5} for day in (10, 11, 20, 21)]
    values = {"series": rows, "data_from": "2021-01-13", "data_to": "2021-01-15"}
    chapter = Chapter.of(Scenario(study="monitor", parameters=values), "http://localhost/")
    first = Presentation(io.BytesIO(slides.write(Briefing([chapter])))).slides[0]
    assert any("too few results" in text for text in texts_of(first))


def test_ticks_start_from_a_round_number_and_keep_their_minus_sign():
    chart = drawn((-1, 5), log=False)
    assert (chart.category_axis.minimum_scale, chart.category_axis.major_unit) == (0, 50)
    assert "[" not in chart.value_axis.tick_labels.number_format
