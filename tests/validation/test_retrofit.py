"""Retrofits of a 1965 bent, against values worked by hand from the geometry and the occupant tables."""

import math

import pytest
from scipy.integrate import quad

import piercalc
from column_cases import stored_piers
from piercalc.core.units import FOOT
from risk_cases import case_of

BENT = stored_piers("bent-1965")[0]


def close(value):
    return pytest.approx(value, rel=0.003)


@pytest.fixture(scope="module", params=["directions", "roads"])
def bent(request):
    return case_of(BENT) if request.param == "directions" else piercalc.example("bent-1965").case(0)


def option(case, name):
    return next(each for each in case.result("remedies")["options"] if each["id"] == name)


def test_as_built(bent):
    capacity = bent.result("capacity")
    assert (capacity["lrfd_shear"].to("kip"), capacity["lrfd_flexure"].to("kip")) == close((123.8, 237.2))
    assert bent.result("occupant")["frequency"] == close(0.002139)


@pytest.mark.parametrize(
    ("name", "sizes", "volume", "offset", "crashes"),
    [
        ("infill-wall", {"thickness": "3.5 ft", "length": "31 ft"}, 26.05, 12.5, 0.001439),
        ("collars", {"diameter": "6.5 ft"}, 23.56, 11, 0.003342),
    ],
)
def test_added_concrete(bent, name, sizes, volume, offset, crashes):
    offered = option(bent, name)
    after = bent.varied(offered["changes"])
    assert sizes.items() <= after.pier.strengthening.raw.items()
    assert offered["quantities"] == {
        "concrete": {"value": close(volume), "unit": "yd3"},
        "added_weight": {"value": close(4.05 * volume), "unit": "kip"},
    }
    assert after.result("retrofit")["quantities"] == offered["quantities"]
    assert [each.new_face.to(FOOT) for each in after.pier.directions] == [offset, offset]
    occupant, decision = after.result("occupant"), after.result("decision")
    assert (occupant["frequency"], occupant["occupants"]) == (close(crashes), "shield")
    assert (decision["structure"], decision["barrier"], decision.tone) == ("adequate", "tl3", "good")
    assert ("size_range" in {each.code for each in occupant.notices}) == (name == "collars")


def test_the_barrier(bent):
    offered = option(bent, "shield-barrier")
    layout = bent.varied(offered["changes"]).result("barrier")
    assert [each.to(FOOT) for each in (*layout["offset"], *layout["runout"])] == [9, 9, 360, 360]
    assert [each.to(FOOT) for each in layout["length_of_need"]] == close([151.0, 151.0])
    assert layout["total_run"].to(FOOT) == close(361.9)
    assert offered["quantities"] == {  # each 151 ft is built as 155
        "tl5_barrier": {"value": 2 * 155 + 2 * 30, "unit": "ft"},
        "end_treatments": {"value": 2, "unit": "each"},
    }


def test_a_barrier_is_rechecked_from_the_new_face(bent):
    """Collars: P' = 11 and L_A' = 17.5 ft, and they reach 2 ft past the end columns."""
    collared = bent.varied(option(bent, "collars")["changes"])
    layout = collared.varied(option(collared, "occupants-barrier")["changes"]).result("barrier")
    offset = layout["offset"][0].to(FOOT)
    assert layout["deflection_room"][0].to(FOOT) == 11 - offset - 2
    assert layout["length_of_need"][0].to(FOOT) == close(360 * (17.5 - offset) / 17.5)
    assert layout["total_run"].to(FOOT) == close(2 * (360 * (17.5 - offset) / 17.5 + 34 + 12.5))


def test_quantities_in_si():
    wall = option(case_of(BENT, system="si"), "infill-wall")
    assert wall["changes"]["strengthening"].items() >= {"thickness": "1.1 m", "length": "9.45 m"}.items()
    volume = (1.1 * 9.45 - 3 * math.pi * 0.762**2 / 4) * (1.55 + 0.762)
    assert wall["quantities"]["concrete"] == {"value": close(volume), "unit": "m3"}


def test_texas_asks_for_5_ft_and_40_square_feet():
    case = case_of(BENT, profile="texas")
    assert option(case, "infill-wall")["changes"]["strengthening"]["thickness"] == "5 ft"
    assert option(case, "collars")["changes"]["strengthening"]["diameter"] == "7.5 ft"  # 7 ft gives 38.5


@pytest.mark.parametrize(
    ("shape", "along", "across"),
    [("circular", 3, 3), ("rectangular", 4, 3), ("oblong", 5, 3), ("oblong", 2, 3), ("oblong", 2, 5)],
)
@pytest.mark.parametrize("thickness", [2, 4])
def test_a_struts_volume_leaves_out_the_columns_inside_it(shape, along, across, thickness):
    radius = 0 if shape == "rectangular" else min(along, across) / 2

    def chord(y):
        into_end = max(abs(y) - (across / 2 - radius), 0)
        return along - 2 * radius + 2 * math.sqrt(max(radius**2 - into_end**2, 0))

    inside = 2 * quad(chord, 0, min(thickness, across) / 2)[0]
    sides = {"diameter": f"{along} ft"} if shape == "circular" else {"depth": f"{along} ft", "width": f"{across} ft"}
    strut = {"kind": "strut", "thickness": f"{thickness} ft", "length": "32 ft", "height": "4 ft", "depth": "1 ft"}
    case = case_of(BENT, {"column": {"shape": shape, **sides}, "strengthening": strut})
    volume = case.result("retrofit")["quantities"]["concrete"]["value"]
    assert volume == pytest.approx((thickness * 32 - 3 * inside) * 5 / 27, rel=1e-6)


def test_no_jacket_is_suggested_where_flexure_falls_short(bent):
    def suggested(case):
        return any("jacket" in point for each in case.result("remedies").exhibits[1:] for point in each.points)

    assert not suggested(bent)
    heavy = {"column.diameter": "42 in", "column.bars": 24, "column.bar_size": "#11", "column.steel_strength": "60 ksi"}
    assert suggested(bent.varied(heavy))


def test_a_larger_columns_quantities_are_what_it_adds():
    column = BENT["column"] | {"steel_strength": "60 ksi", "concrete_strength": "4 ksi"}
    case = case_of(BENT, {"retrofit": None, "column": column})
    both = option(case, "resist-both")
    new = case.varied(both["changes"]).pier.column
    size, tie, pitch = new.diameter.to("in"), new.tie_size, new.tie_spacing.to("in")
    steel = new.bars * 1.0 + math.pi * (size - 4 - tie.diameter.to("in")) * tie.area.to("in²") / pitch
    was = 8 * 1.0 + math.pi * (30 - 4 - 0.375) * 0.11 / 12
    assert both["quantities"] == {
        "concrete": {"value": close(3 * 17 * math.pi * (size**2 - 30**2) / 4 / 144 / 27), "unit": "yd3"},
        "steel": {"value": close(3 * 17 * (steel - was) * 490 / 144), "unit": "lb"},
    }
