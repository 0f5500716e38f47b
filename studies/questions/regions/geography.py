"""Which regions there are, how large they are and who travels between them."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from language import _, sentences
from models.numerics import Floats
from models.surveillance.regions.country import travel_everywhere, travel_on_a_ring, unit_mixing
from models.surveillance.regions.weekly_model import weekly
from studies.inputs.lists import CommuterRow, PopulationRow
from studies.inputs.parameters import InputError
from studies.outputs.wording import first_few, period
from studies.questions.regions.counts import WeeklyCounts
from studies.questions.regions.parameters import MOST_REGIONS, RegionsParameters

# A total is sought only among more regions: among few, one may equal the rest by chance.
FEWEST_PARTS = 5


class Geography(NamedTuple):
    names: list[str]
    shares: Floats
    unit_mixing: Floats
    notes: list[str]
    population: float | None


def geography(p: RegionsParameters, counts: WeeklyCounts | None) -> Geography:
    """The regions from the user's populations, counts or commuters, or else simulated ones."""
    notes: list[str] = []
    if p.populations:
        source, sizes = "populations", _populations(p.populations, notes)
    elif counts:
        source, sizes = "regional_series", _sizes_by_counts(counts, notes)
    elif p.commuters:
        source, sizes = "commuters", _sizes_by_commuters(p.commuters, notes)
    else:
        return _simulated(p)
    if counts:
        sizes = _with_counts(sizes, counts, notes)
    if counts and p.populations:
        known = {row.region for row in p.populations}
        if unknown := [name for name in counts.names if name not in known]:
            notes.append(
                _("Left out, without a population: {regions}.", regions=first_few(unknown))
            )
    if len(sizes) > MOST_REGIONS:
        slots = {"count": len(sizes), "most": MOST_REGIONS}
        raise InputError(**{source: _("There are {count} regions. Give up to {most}.", **slots)})
    names, shares = list(sizes), np.array(list(sizes.values())) / sum(sizes.values())
    if p.commuters:
        travellers = _travellers(p.commuters, names, notes)
    else:
        travellers = travel_everywhere(shares)
        notes += [] if p.growth_matrix else [_("Without commuters, all regions mix alike.")]
    population = sum(sizes.values()) if p.populations else p.population
    return Geography(names, shares, unit_mixing(travellers, shares), notes, population)


def _simulated(p: RegionsParameters) -> Geography:
    ranks = np.arange(1, (len(p.growth_matrix) if p.growth_matrix else p.regions) + 1)
    sizes = np.ones(len(ranks)) if p.growth_matrix else 1 / np.sqrt(ranks)
    shares = sizes / sizes.sum()
    names = [_("Region {number}", number=rank) for rank in ranks.tolist()]
    return Geography(names, shares, unit_mixing(travel_on_a_ring(shares), shares), [], p.population)


def _populations(rows: Sequence[PopulationRow], notes: list[str]) -> dict[str, float]:
    name, times = Counter(row.region for row in rows).most_common(1)[0]
    if times > 1:
        problem = _("{region} has {count} rows. Give each region once.", region=name, count=times)
        raise InputError(populations=problem)
    sizes = {row.region: row.population for row in rows}
    return _without_total(sizes, np.array([list(sizes.values())]), 0.001, notes)


def _sizes_by_counts(counts: WeeklyCounts, notes: list[str]) -> dict[str, float]:
    totals = (counts.exposure if counts.has_tests else counts.weekly).sum(axis=0) + 1
    basis = _("its number of tests") if counts.has_tests else counts.label
    notes.append(_("Without populations, a region's size is taken from {basis}.", basis=basis))
    sizes = dict(zip(counts.names, totals, strict=True))
    return _without_total(sizes, counts.reported, 0.02, notes)


def _sizes_by_commuters(rows: Sequence[CommuterRow], notes: list[str]) -> dict[str, float]:
    sizes: dict[str, float] = defaultdict(float)
    for row in rows:
        sizes[row.origin] += row.people
    if not any(size >= 1 for size in sizes.values()):
        problem = _("Nobody commutes. Give the people who do, or the populations.")
        raise InputError(commuters=problem)
    notes.append(_("Without populations, a region's size is taken from its resident commuters."))
    return {name: size for name, size in sizes.items() if size >= 1}


def _without_total(
    sizes: dict[str, float], amounts: Floats, tolerance: float, notes: list[str]
) -> dict[str, float]:
    """Drops a region that, in every row of `amounts`, is the sum of all the others."""
    column = int(amounts.sum(axis=0).argmax())
    largest, name = amounts[:, column], list(sizes)[column]
    is_total = np.all(np.abs(amounts.sum(axis=1) - 2 * largest) < tolerance * largest)
    if len(sizes) > FEWEST_PARTS and is_total:
        notes.append(_("{name} is the total of the other regions, and is left out.", name=name))
        del sizes[name]
    return sizes


def _with_counts(
    sizes: Mapping[str, float], counts: WeeklyCounts, notes: list[str]
) -> dict[str, float]:
    """The sizes of only those regions that have counts in at least two weeks."""
    weeks = (weekly(counts.exposure) > 0).sum(axis=0)
    fitted = {name for name, seen in zip(counts.names, weeks, strict=True) if seen >= 2}
    kept = {name: size for name, size in sizes.items() if name in fitted}
    if not kept:
        slots = {"regions": first_few(list(sizes)), "period": period(counts.first, counts.last)}
        lack = _("None of the regions ({regions}) has counts in two weeks from {period}.", **slots)
        named = _("The rows name {regions}.", regions=first_few(counts.names))
        raise InputError(regional_series=sentences(lack, named))
    if rest := [name for name in sizes if name not in kept]:
        notes.append(
            _("Left out, without counts in two weeks: {regions}.", regions=first_few(rest))
        )
    return kept


def _travellers(rows: Sequence[CommuterRow], names: list[str], notes: list[str]) -> Floats:
    pairs: dict[tuple[str, str], float] = defaultdict(float)
    for row in rows:
        pairs[row.origin, row.destination] += row.people
    travellers = np.array([[pairs[home, work] for work in names] for home in names], float)
    unknown = sorted({name for pair in pairs for name in pair} - set(names))
    if len(names) > 1 and not travellers[~np.eye(len(names), dtype=bool)].any():
        problem = _("No row joins two of the regions ({regions}).", regions=first_few(names))
        raise InputError(commuters=problem)
    if unknown:
        places = first_few(unknown)
        notes.append(_("Commuters to or from other places are left out: {places}.", places=places))
    return travellers
