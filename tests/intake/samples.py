"""Simulated files."""

from datetime import date, timedelta


def jhu_layout(countries=("Atlantis", "Zürich <b>Nord</b>"), days=40):
    """Totals that double every third day, so that the growth rate is ln 2 / 3."""
    dates = [date(2020, 3, 1) + timedelta(day) for day in range(days)]
    header = "Province/State,Country/Region,Lat,Long," + ",".join(
        f"{day.month}/{day.day}/{day:%y}" for day in dates
    )
    totals = ",".join(str(round(100 * 2 ** (day / 3))) for day in range(days))
    return "\n".join([header, *(f",{name},0,0,{totals}" for name in countries)]).encode()


def react_layout(days=20):
    """Two files by name. Positivity doubles every fifth day in the North and in the South."""
    tests = [(9000 + 4000 * (day % 3), 7000 - 2000 * (day % 2)) for day in range(days)]
    found = [[round(n * 0.01 * 2 ** (day / 5)) for n in tests[day]] for day in range(days)]

    def content(rows):
        lines = (f"{date(2020, 5, 1 + day)},{a},{b}" for day, (a, b) in enumerate(rows))
        return "\n".join([",North,South", *lines]).encode()

    return {"positive.csv": content(found), "total.csv": content(tests)}
