"""Each module prints its paper's figures beside ours, as the Markdown tables of docs/models/."""

from studies.catalogue import CATALOGUE


def summary(study, **values):
    return CATALOGUE[study].run(values)["summary"]


def preset(study, words):
    return next(preset.values for preset in CATALOGUE[study].presets if words in preset.label)


def print_table(header, rows):
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print()
