import pytest

pytestmark = pytest.mark.slow


def test_a_growth_matrix_is_typed_checked_and_kept_in_the_link(dashboard):
    dashboard.open("regions?runs=10&days=30").type("growth_matrix", "0.05,0.01;0.01")
    assert "square matrix" in dashboard.message("growth_matrix")
    dashboard.type("growth_matrix", "[[0.05, 0.01, 0], [0.01, -0.03, 0.01], [0, 0.01, -0.05]]")
    assert dashboard.query["growth_matrix"] == "0.05,0.01,0;0.01,-0.03,0.01;0,0.01,-0.05"
    assert "+5.1%" in dashboard.reload().text


def test_the_cantons_run_from_the_three_swiss_files_and_follow_a_slider(dashboard, data_folder):
    page = dashboard.open("regions?runs=20&days=60").click("Your own regions").page
    for label, name in {
        "Populations": "swiss_canton_demographics.csv",
        "Commuters": "swiss_commuters.csv",
        "Counts by region": "swiss_cantons_wide_2021-03.csv",
    }.items():
        if not (data_folder / name).exists():
            pytest.skip(f"SWABWISE_DATA has no {name}")
        field = page.locator(".field", has=page.get_by_text(label, exact=True))
        field.locator("input[type=file]").set_input_files(data_folder / name)
        page.get_by_label("Places or people").select_option("places")  # the cantons' codes
        page.get_by_role("button", name="Use this data").click()
        field.get_by_text("Remove the file").wait_for()
    dashboard.settle().type("data_from", "2020-10-01").type("data_to", "2020-10-31")
    assert not dashboard.is_out_of_date
    assert "of the 26 regions" in dashboard.text
    assert "+9.6%" in dashboard.text
    before = dashboard.headline
    dashboard.slider("Tests per day").press("Home")
    assert dashboard.settle().headline != before
