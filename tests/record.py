"""`python -m tests.record LINK` adds a link and today's result to the stored fixtures."""

import json
import sys

from tests.test_stored_formats import FIXTURES, STORED, opened

(link,) = sys.argv[1:]
if link in STORED:
    sys.exit("That link is stored already, and its result must stay as it is.")
scenario = opened(link)
parameters = scenario.parsed()
entry = {
    "parameters": parameters.model_dump(mode="json"),
    "pins": [pin.name for pin in scenario.pins],
    "views": scenario.views,
    "summary": scenario.definition.answer(parameters).as_json({})["summary"],
}
file = FIXTURES / "results.json"
earlier = file.read_text(encoding="utf-8").rstrip().removesuffix("}").rstrip()
file.write_text(f"{earlier},\n{json.dumps(link)}: {json.dumps(entry)}\n}}\n", encoding="utf-8")
