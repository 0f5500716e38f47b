"""The import rules of docs/architecture.md."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
MAY_IMPORT = {
    "models": set(),
    "intake": set(),
    "studies": {"models", "intake"},
    "exports": {"studies"},
    "components": {"studies", "exports", "intake"},
    "commands": {"studies", "exports", "intake", "hosting", "app"},
    "cli": {"commands", "studies", "intake"},
    "api": {"studies", "exports", "intake"},
    "headers": {"studies"},
    "hosting": {"studies"},
    "app": {"components", "api", "headers", "hosting"},
}
MAY_USE = {"dash": {"components", "app", "headers"}, "plotly": {"components"}}


def imported_by(part):
    files = [ROOT / f"{part}.py"] if (ROOT / f"{part}.py").exists() else (ROOT / part).rglob("*.py")
    for file in files:
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{file} has a relative import"
                yield file, node.module.split(".")[0]
            elif isinstance(node, ast.Import):
                yield from ((file, alias.name.split(".")[0]) for alias in node.names)


@pytest.mark.parametrize("part", MAY_IMPORT)
def test_a_part_imports_only_what_it_may(part):
    imports = list(imported_by(part))
    assert imports
    for file, name in imports:
        if name in (*MAY_IMPORT, "tests", "benchmarks", "validation"):
            assert name in {part, *MAY_IMPORT[part]}, f"{file} imports {name}"
        assert part in MAY_USE.get(name, {part}), f"{file} imports {name}"
