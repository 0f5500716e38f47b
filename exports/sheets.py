"""A building's two sheets: the protocol to pin up, and the order."""

from collections.abc import Sequence
from typing import NamedTuple

from exports.briefing import Briefing
from language import _, sentences
from studies.outputs.charts import Table
from studies.questions.protocol import order, phrases
from studies.questions.protocol.answer import cautions, the_plan
from studies.questions.protocol.instructions import NOTICE, protocol
from studies.questions.protocol.parameters import ProtocolParameters
from studies.questions.protocol.setting import ProtocolSetting


class Sheet(NamedTuple):
    title: str
    place: str
    plan: str
    warnings: Sequence[str]
    table: Table
    basis: str  # the small print
    link: str


def setting_of(briefing: Briefing) -> ProtocolSetting:
    parameters = briefing.chapters[-1].parameters
    assert isinstance(parameters, ProtocolParameters)
    return ProtocolSetting(parameters)


def protocol_sheet(briefing: Briefing) -> Sheet:
    return _sheet(briefing, _("Testing protocol"), protocol(setting_of(briefing)))


def order_sheet(briefing: Briefing) -> Sheet:
    setting = setting_of(briefing)
    return _sheet(briefing, _("Order sheet"), order.order_sheet(setting, order.items_of(setting)))


def _sheet(briefing: Briefing, title: str, table: Table) -> Sheet:
    setting, chapter = setting_of(briefing), briefing.chapters[-1]
    left_out = _("The model leaves out:"), *chapter.study.leaves_out
    return Sheet(
        title,
        phrases.the_place(setting),
        sentences(the_plan(setting), phrases.basis(setting)),
        [NOTICE, *cautions(setting)],
        table,
        sentences(*chapter.notes, *left_out),
        chapter.link,
    )
