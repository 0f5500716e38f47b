def test_a_growth_matrix_is_typed_checked_and_kept_in_the_link(dashboard):
    dashboard.open("regions?runs=10&days=30").type("growth_matrix", "0.05,0.01;0.01")
    assert "square matrix" in dashboard.message("growth_matrix")
    dashboard.type("growth_matrix", "[[0.05, 0.01, 0], [0.01, -0.03, 0.01], [0, 0.01, -0.05]]")
    assert dashboard.query["growth_matrix"] == "0.05,0.01,0;0.01,-0.03,0.01;0,0.01,-0.05"
    assert "+5.1%" in dashboard.reload().text
