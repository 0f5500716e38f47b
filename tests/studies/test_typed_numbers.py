import pytest

from studies.inputs.declarations import Duration, Number, Share
from studies.inputs.money import Money
from studies.shared.parameters import POPULATION

TESTS = Number("Tests", low=100, high=1e7, help="")
DAYS = Duration("Days", low=0, high=365, help="")
SHARE = Share("Share", low=-0.1, help="")
SUM = Money("Budget", low=0, high=1e14, help="")


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        *(
            (TESTS, text, 15_000)
            for text in ("15 000", "15'000", "15’000", "15,000", "15.000", "1.5e4")
        ),
        (TESTS, "1.234.567,5", 1_234_567.5),
        (TESTS, "1,234,567.5", 1_234_567.5),
        (TESTS, "15\u202f000", 15_000),
        (POPULATION, "250.125", 250_125),
        (POPULATION, "1.234 million", 1_234_000),
        (TESTS, "250.125", 250.125),
        (DAYS, "2,5", 2.5),
        (DAYS, "2,500", 2.5),
        (DAYS, "0,006", 0.006),
        (DAYS, " 2.2 days", 2.2),
        (SHARE, "0,07 %", 0.0007),
        (SHARE, "−5", -0.05),
        *((TESTS, text, 2_500_000) for text in ("2.5 million", "2,5 Mio.", "2.500m", "25 lakh")),
        *((SUM, text, 3000) for text in ("¥3,000", "￥3000", "3 000 zł", "JPY 3k", "Fr. 3'000")),
        (SUM, "US$ 1,250 million", 1.25e9),
        (SUM, "30 billion yen", 3e10),
        (SUM, "$.50", 0.5),
        (SUM, "Fr. 2'000.–", 2000),
        (SUM, "₹12,50,000", 1_250_000),
        (SUM, "1.500 €", 1500),
        (SUM, "4,50€", 4.5),
    ],
)
def test_a_number_is_read_as_meant(field, text, value):
    assert field.from_entry(text) == value


@pytest.mark.parametrize("text", ["", "many", "15,00,0", "1 5000", "nan", "inf", "1e999", "99"])
def test_anything_else_names_the_range(text):
    with pytest.raises(ValueError, match="Enter a number from 100 to 10,000,000"):
        TESTS.from_entry(text)


@pytest.mark.parametrize("text", ["€", "2 gazillion", "million", "€5 $", "5 ABC"])
def test_a_sum_that_cannot_be_read_is_refused(text):
    with pytest.raises(ValueError, match="Enter a number"):
        SUM.from_entry(text)


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [(TESTS, 1500, "1,500"), (DAYS, 2.5, "2.5 days"), (DAYS, 1, "1 day"), (SHARE, -0.05, "−5%")],
)
def test_a_value_is_described_in_words_that_its_box_takes_too(field, value, words):
    assert field.describe(value) == words
    assert field.from_entry(words) == value


def test_a_sum_in_another_currency_is_refused():
    for text, currency in [("¥3,000", "JPY"), ("20", "PLN"), ("$5", "CAD"), ("EUR 5", "€")]:
        SUM.check_currency(text, currency)
    for text, currency in [("¥3,000", "PLN"), ("US$5", "CAD"), ("5 eur", "CHF")]:
        with pytest.raises(ValueError, match=f"this page counts in {currency}"):
            SUM.check_currency(text, currency)


def test_a_sum_that_may_be_thousands_or_a_decimal_is_asked_about():
    with pytest.raises(ValueError, match="can be read in two ways"):
        SUM.from_entry("12.345 €")
    assert SUM.from_entry(SUM.to_entry(12.345)) == 12.345
