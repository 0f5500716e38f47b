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
