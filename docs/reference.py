"""Writes docs/parameters.md from the declarations: `python -m docs.reference`."""

from pathlib import Path

from studies.overview import PAGES

PAGE = Path(__file__).with_name("parameters.md")
OPENING = """# Parameters

`python -m docs.reference` writes this page from the declarations. The names are those of links and
the API; on the command line, `tests_per_day` is `--tests-per-day`. Shares are fractions here and
percentages on the page. Rates are per day.
"""


def reference():
    lines = [OPENING]
    for study in PAGES.values():
        lines += [f"## `{study.name}`: {study.question}\n", "| Name | Meaning | Takes | Default |"]
        lines.append("| --- | --- | --- | --- |")
        for name, declared in study.parameters.declarations().items():
            source = f" ({declared.source})" if declared.source else ""
            blank = f"; or null: {declared.blank.lower()}" if declared.blank else ""
            default = declared.to_link(study.parameters.defaults()[name]) or "none"
            meaning = f"{declared.title}. {declared.explanation}{source}"
            lines.append(f"| `{name}` | {meaning} | {declared.allowed}{blank} | {default} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
