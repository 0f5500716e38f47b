"""The import rules, as the table in docs/architecture.md states them."""

import ast
import re
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
QUESTIONS, FOR_ALL = "studies/questions/", "language/"
MAY_USE = {"dash": {"components/", "app.py", "web/"}, "plotly": {"components/"}}
# A button that opens another study's page checks its values against that study's parameters.
LINKS_TO_OTHER_STUDIES = {"studies/questions/case_fit/growth.py"}
BUILDS_ON = {"forecast": "monitor", "protocol": "options"}


def documented_rules():
    """Each Python path in the table, with the paths in its last column."""
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    table = page.partition("| Path | Its job | May import |")[2].partition("\n\n")[0]
    rows = [line.split("|") for line in table.splitlines()[2:]]
    paths = re.compile("`([^`]+)`").findall
    return {path: paths(row[3]) for row in rows for path in paths(row[1]) if path != "assets/"}


RULES = documented_rules()


def part_of(path):
    """The row of the table that a file, or a module written as a path, falls under."""
    return next((part for part in RULES if f"{path}/".startswith(stem(part))), None)


def stem(part):
    return part.removesuffix(".py").removesuffix("/") + "/"


def source_files():
    skipped = {"tests", "benchmarks", "validation", "docs", "node_modules", "build"}
    folders = [f for f in ROOT.iterdir() if f.name not in skipped and not f.name.startswith(".")]
    files = [*ROOT.glob("*.py"), *(file for folder in folders for file in folder.rglob("*.py"))]
    return sorted(file.relative_to(ROOT).as_posix() for file in files)


def nodes_in(file):
    return ast.walk(ast.parse((ROOT / file).read_text(encoding="utf-8")))


def imported_by(file):
    """Each imported name as a path, such as studies/outputs/report/Report."""
    for node in nodes_in(file):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{file} has a relative import"
            yield from (f"{node.module}.{alias.name}".replace(".", "/") for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name.replace(".", "/") for alias in node.names)


def test_the_table_has_a_row_for_every_source_file():
    unlisted = [file for file in source_files() if not part_of(file.removesuffix(".py"))]
    assert unlisted == ["studies/__init__.py"]


@pytest.mark.parametrize("part", RULES)
def test_a_part_imports_only_what_it_may(part):
    files = [file for file in source_files() if part_of(file.removesuffix(".py")) == part]
    assert files
    allowed = (part, *RULES[part], *[FOR_ALL] * (part != "models/"))
    for file in files:
        for name in imported_by(file):
            top, other = name.split("/")[0], part_of(name)
            assert top not in ("tests", "benchmarks", "validation"), f"{file} imports {name}"
            assert part in MAY_USE.get(top, {part}), f"{file} imports {name}"
            assert other is None or other.startswith(allowed), f"{file} imports {name}"
            if other == part == QUESTIONS and file not in LINKS_TO_OTHER_STUDIES:
                own = file.split("/")[2]
                assert name.split("/")[2] in (own, BUILDS_ON.get(own)), f"{file} imports {name}"


def test_no_two_classes_share_a_name_but_for_each_papers_own_disease_and_epidemic():
    """Findings are left out too: each study has its own Caution, say."""
    nodes = (node for file in source_files() for node in nodes_in(file))
    classes = [node for node in nodes if isinstance(node, ast.ClassDef)]
    names = Counter(one.name for one in classes if "Finding" not in map(ast.unparse, one.bases))
    assert {name for name, count in names.items() if count > 1} == {"Disease", "Epidemic", "Rates"}
