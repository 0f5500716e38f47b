import re

from docs.reference import PAGE, reference
from tests.servers import ROOT


def test_the_parameter_reference_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == reference(), "run: python -m docs.reference"


def test_the_worked_example_of_a_study_runs():
    text = (ROOT / "docs/extending.md").read_text(encoding="utf-8")
    module = {"__name__": "doubling"}
    exec(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], module)
    study = module["STUDY"]
    assert (
        study.run({"growth": 0.35})["headline"]
        == "Cases double every 2 days, which leaves little time to act."
    )


def test_links_between_pages_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for link in re.findall(r"\]\((?!http)([^)]+)", page.read_text(encoding="utf-8")):
            file, _, anchor = link.partition("#")
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name} links to {link}"
            assert not anchor or anchor in anchors_in(target), f"{page.name} links to {link}"


def anchors_in(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_source_files_that_the_docs_name_exist():
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for path in re.findall(r"`(\w+/[\w/.-]+\.(?:py|js))`", page.read_text(encoding="utf-8")):
            assert "doubling" in path or (ROOT / path).exists(), f"{page.name} names {path}"


def test_every_real_file_that_a_test_reads_is_listed_with_its_publisher(data_folder):
    sources = [*(ROOT / "tests").rglob("*.py"), *(ROOT / "validation").glob("*.py")]
    code = "".join(file.read_text(encoding="utf-8") for file in sources)
    used = {file.name for file in data_folder.glob("*.csv") if file.name in code}
    page = (ROOT / "docs/testing.md").read_text(encoding="utf-8")
    assert used
    assert {name for name in used if f"`{name}`" not in page} == set()
