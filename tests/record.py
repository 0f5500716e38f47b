"""Stores what today's code offers, for every later release to be held to.

python -m tests.record NAME…            links, or files in the newest release's fixtures
python -m tests.record --python-names   the public Python names
"""

import ast
import inspect
import json
import sys
from importlib import import_module

from tests.servers import ROOT
from tests.test_python_names import spelled
from tests.test_stored_formats import FIXTURES, RELEASES, opened, outline, slides

FOLDER = FIXTURES / RELEASES[-1]
# What the recipes in docs/extending.md import or name. None stands for all of a module.
OF_THE_RECIPES = {
    "language": ["Finding", "_"],
    "studies.inputs.declarations": ["Share"],
    "studies.inputs.late_reports": ["ReportRow", "Reports"],
    "studies.inputs.lists": None,
    "studies.inputs.parameters": ["Parameters"],
    "studies.inputs.series": ["Region", "RegionalRow", "RegionalSeries", "Row", "Series"],
    "studies.outputs.charts": ["Axis", "Chart", "Line", "Marker"],
    "studies.outputs.panels": ["Panel"],
    "studies.outputs.report": ["KeyFigure", "Report", "Section"],
    "studies.outputs.results": ["DAYS", "Result"],
    "studies.outputs.wording": None,
    "studies.situation.derivation": ["Derivation"],
    "studies.study": ["MainResult", "Study"],
    "tests.studies.harness": ["Effects", "NeverHurts"],
}


def append(file, name, entry):
    """What is stored already must stay as it is."""
    earlier = file.read_text(encoding="utf-8") if file.exists() else "{}"
    if name in json.loads(earlier):
        print(f"{file.name} holds {name} already.", file=sys.stderr)
        return
    earlier = earlier.rstrip().removesuffix("}").rstrip()
    comma = "," if earlier != "{" else ""
    line = f"{json.dumps(name)}: {json.dumps(entry)}"
    file.write_text(f"{earlier}{comma}\n{line}\n}}\n", encoding="utf-8")


def record_scenario(name):
    scenario = opened(RELEASES[-1], name)
    parameters = scenario.parsed()
    report = scenario.definition.whole_report(parameters)
    opening = {
        "parameters": parameters.model_dump(mode="json"),
        "pins": [pin.name for pin in scenario.pins],
        "views": scenario.views,
        "situation": scenario.situation,
        "summary": scenario.definition.answer(parameters).as_json({})["summary"],
    }
    append(FOLDER / "results.json", name, opening)
    append(FOLDER / "reports.json", name, outline(report) | {"slides": slides(report)})


def own_names(module):
    """The public names that a module defines, and does not merely import."""
    nodes = ast.walk(ast.parse(inspect.getsource(module)))
    imported = {node.asname or node.name for node in nodes if isinstance(node, ast.alias)}
    return [
        name
        for name, thing in vars(module).items()
        if name[0] != "_" and name not in imported and not inspect.ismodule(thing)
    ]


def arguments_of(thing):
    is_row = hasattr(thing, "model_fields") or hasattr(thing, "__total__")
    is_ours = getattr(thing, "__module__", "").startswith(("models", "studies", "tests"))
    if is_row or not (is_ours and callable(thing)):
        return None
    try:
        return list(map(spelled, inspect.signature(thing).parameters.values()))
    except ValueError:  # an exception with no arguments of its own
        return None


def record_python_names():
    files = sorted(file.relative_to(ROOT) for file in ROOT.glob("models/**/[!_]*.py"))
    of_models = dict.fromkeys(".".join(file.with_suffix("").parts) for file in files)
    for path, names in (of_models | OF_THE_RECIPES).items():
        module, entry = import_module(path), {}
        for name in names or own_names(module):
            thing = getattr(module, name)
            entry[name] = arguments_of(thing)
            if inspect.isclass(thing) and thing.__module__ == path and path in of_models:
                members = set(vars(thing)) - set(getattr(thing, "_fields", ()))
                for member in sorted(member for member in members if member[0] != "_"):
                    entry[f"{name}.{member}"] = arguments_of(getattr(thing, member))
        append(FOLDER / "python_names.json", path, entry)


if sys.argv[1:] == ["--python-names"]:
    record_python_names()
else:
    for argument in sys.argv[1:]:
        record_scenario(argument)
