"""`python -m tests.record NAME` stores today's result for a link, or for a file in the fixtures."""

import json
import sys

from tests.test_stored_formats import FIXTURES, opened, outline


def append(file, name, entry):
    """What is stored already must stay as it is."""
    earlier = file.read_text(encoding="utf-8")
    if name in json.loads(earlier):
        print(f"{file.name} holds that already.", file=sys.stderr)
        return
    earlier = earlier.rstrip().removesuffix("}").rstrip()
    comma = "," if earlier != "{" else ""
    line = f"{json.dumps(name)}: {json.dumps(entry)}"
    file.write_text(f"{earlier}{comma}\n{line}\n}}\n", encoding="utf-8")


(name,) = sys.argv[1:]
scenario = opened(name)
parameters = scenario.parsed()
opening = {
    "parameters": parameters.model_dump(mode="json"),
    "pins": [pin.name for pin in scenario.pins],
    "views": scenario.views,
    "summary": scenario.definition.answer(parameters).as_json({})["summary"],
}
append(FIXTURES / "results.json", name, opening)
append(FIXTURES / "reports.json", name, outline(scenario.definition.whole_report(parameters)))
