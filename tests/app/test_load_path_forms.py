"""Entering other columns, shafts and what lies beyond the column."""

from load_path_cases import HINGING, STEEL, STRONG, struck


def open_pier(visitor, column, **entries):
    visitor.open({"format": 2, "piers": [dict(struck(column, **entries).pier.raw)]})


def test_a_typed_cap_changes_the_table_and_the_verdict(visitor):
    open_pier(visitor, HINGING)
    visitor.go("Load path")
    rows = [row[:4] for row in visitor.rows("Demand and capacity")]
    assert ["Cap moment", "1,219 kip-ft", "–", "not checked"] in rows
    assert visitor.find("#drawing-force-diagram-1 svg")
    visitor.enter("Moment capacity", "1100", 1)
    assert visitor.field("Reference", 1).state == "doubted"
    visitor.enter("Reference", "Sheet 4", 1)
    assert "567.5 < 600 kip" in visitor.verdicts
    assert visitor.saved()["piers"][0]["load_path"] == {"cap": {"moment": "1100 kip-ft", "reference": "Sheet 4"}}


def test_only_the_parts_that_a_force_reaches_have_fields(visitor):
    def parts():
        titles = visitor.texts("#card-load-path > .sets > fieldset > legend, #card-load-path > details > summary")
        return [text.removesuffix("not checked").strip() for text in titles][:-1]

    open_pier(visitor, STRONG)
    visitor.go("Load path")
    assert parts() == ["Foundation", "Cap", "Base joint", "Top joint", "Spread footing"]
    open_pier(visitor, STRONG | {"ends": "fixed-free", "foundation": "shaft"})
    visitor.go("Load path")
    assert parts() == ["Foundation", "Base joint"]
    open_pier(visitor, STEEL | {"ends": "pinned-pinned"})
    visitor.go("Load path")
    assert (parts(), visitor.has_field("Moment capacity")) == (["Foundation", "Cap", "Spread footing"], False)


def test_the_soil_goes_and_comes_back_with_the_shaft(visitor):
    open_pier(visitor, STRONG)
    visitor.go("Column")
    assert not visitor.has_field("Soil")
    visitor.choose("Foundation", "Drilled shaft")
    visitor.choose("Soil", "Clay")
    visitor.enter("Clay strength", "2")
    visitor.choose("Foundation", "Footing")
    assert not visitor.has_field("Clay strength")
    visitor.choose("Foundation", "Drilled shaft")
    assert visitor.field("Clay strength").value == "2"


def test_a_steel_column_asks_for_a_capacity_and_its_reference(visitor):
    open_pier(visitor, STRONG)
    visitor.go("Column")
    assert not visitor.has_field("Capacity's reference")
    visitor.choose("Material", "Steel")
    assert "Reinforcement" not in visitor.texts("#card-column legend")
    assert not visitor.has_field("Computed by")
    visitor.enter("Capacity", "800")
    assert visitor.field("Capacity's reference").state == "doubted"
    visitor.enter("Capacity's reference", "Sheet 9")
    assert visitor.card("Structure").tone == "good"
