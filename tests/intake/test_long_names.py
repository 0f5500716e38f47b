"""However long a name is in a file, a study takes it as the preview gives it."""

import pytest
from pydantic import TypeAdapter

from studies.inputs.upload_base import Name
from tests.intake.test_doubts import COUNTS, DAYS, column

NORTH, SOUTH = (f"{'Long ' * 60}{end}" for end in ("hill", "dale"))
SERIES = "date,region,cases\n" + "".join(
    f"{day},{NORTH},{count}\n{day},{SOUTH},7\n" for day, count in zip(DAYS, COUNTS, strict=True)
)
FILES = {
    "regional-series": SERIES,
    "populations": f"region,population\n{NORTH},5000\n{SOUTH},7000",
    "commuters": f"origin,destination,people\n{NORTH},{SOUTH},50\n{SOUTH},{NORTH},70",
    "contacts": f"person,contact,weight\n{NORTH},{SOUTH},2\n{SOUTH},{NORTH},3",
}


@pytest.mark.parametrize("kind", FILES)
def test_every_kind_of_file_gives_the_same_names_that_a_study_takes(client, read, kind):
    rows = client.post(f"/api/v1/_preview/{kind}?labels=places", data=FILES[kind]).json["rows"]
    keys = ("region", "origin", "destination", "person", "contact")
    names = {row[key] for row in rows for key in keys if key in row}
    assert len(TypeAdapter(set[Name]).validate_python(names)) == 2
    assert names == ({"P1", "P2"} if kind == "contacts" else set(read(SERIES)["regions"]))


def test_a_region_is_chosen_by_its_whole_name_or_as_it_is_offered(read):
    whole = read(SERIES, region=NORTH)
    offered = [column(read(SERIES, region=name)) for name in whole["regions"]]
    assert column(whole) == COUNTS
    assert sorted(offered) == sorted([COUNTS, [7] * len(COUNTS)])
