from components.turns import in_turn
from studies.catalogue import CATALOGUE


def test_long_work_keeps_only_other_long_work_of_its_kind_waiting():
    def meanwhile():
        return [
            in_turn(CATALOGUE[study], part, lambda: "done")
            for study, part in [
                ("regions", "details"),
                ("mass-testing", "details"),
                ("surveillance", "comparison"),
            ]
        ]

    assert in_turn(CATALOGUE["surveillance"], "details", meanwhile) == [None, "done", "done"]
    assert meanwhile() == ["done"] * 3
