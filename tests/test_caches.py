"""What the server's memory holds once a request is answered, as docs/hosting.md states it."""

import gc
from urllib.parse import urlsplit

from tests.intake.test_doubts import file
from tests.test_situation import opened


def texts_in_memory(word):
    """Every text that holds the word, written backwards here so that this test's own does not."""
    urlsplit.cache_clear()  # Python's own, of the last addresses, which the docs name
    gc.collect()
    found, seen, holders = [], set(), gc.get_objects()
    while holders:
        parts = gc.get_referents(*holders)
        found += [part for part in parts if type(part) is str and word in part[::-1].lower()]
        # The collector does not list a tuple or dict that holds only texts and numbers.
        holders = [p for p in parts if type(p) in (tuple, dict) and not gc.is_tracked(p)]
        holders = [p for p in holders if id(p) not in seen and not seen.add(id(p))]
    return found


def use_a_file(client, word):
    content = file(f"date,{word} area,{word} cases", f"{{d}},{word}ton,{{n}}", "{d},North,{m}")
    query = {"labels": "places", "region": f"{word}ton"}
    for route in ("_preview/series", "series"):
        rows = client.post(f"/api/v1/{route}", data=content, query_string=query).json["rows"]
    for study in ("monitor", "case-fit"):
        reply = client.post(f"/api/v1/{study}", json={"series": rows, "region": f"{word}ton"})
        assert f"{word}ton" in reply.json["headline"]


def name_a_place(client, word):
    values = {"place_name": word, "population": 5e5}
    assert client.post("/api/v1/situation", json=values).json["parameters"]["place_name"] == word
    assert (
        client.post("/api/v1/protocol?format=order", json={"place_name": word}).status_code == 200
    )
    opened("isolation", f"?situation=place_name%3D{word}")


def test_no_text_of_a_file_and_no_name_of_a_place_is_kept(client):
    word = "xyzzuq"
    use_a_file(client, word[::-1])
    name_a_place(client, word[::-1])
    for _ in range(3):  # a thread holds on to its last job until it has another
        use_a_file(client, "other")
    assert texts_in_memory(word) == []
    held = [word[::-1] + "!"]
    assert texts_in_memory(word) == held
