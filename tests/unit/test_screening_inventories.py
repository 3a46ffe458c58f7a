"""National Bridge Inventory files, InfoBridge exports, and values joined to them."""

import pytest

import piercalc
from inventory_files import SAMPLE, delimited, exported, fixed_width, on, under
from piercalc.inventory import screen
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.inventory.output.overview import plotted

A1 = "0000000000000A1"
INFOBRIDGE = """\
17 - Longitude (decimal),1 - State Name,8 - Structure Number,29 - Average Daily Traffic,\
42B - Type Of Service Under Bridge Code,43B - Main Span Design,45 - Number of Spans in Main Unit,\
46 - Number of Approach Spans,55A - Minimum Lateral Underclearance Reference Feature,\
55B - Minimum Lateral Underclearance on Right (ft.),56 - Minimum Lateral Underclearance on Left (ft.)
-80.25,West Virginia,0000000000000A1,1000,"Highway, with or without pedestrian",Slab,2,0,H,11.2,327.8
-80.25,West Virginia,0000000000000A2,1000,1,Culvert,2,0,H,11.2,0
"""


def only(*records, **options):
    (row,) = exported(screen(delimited(*records), **options))
    return row


def worst_line(*records, **options):
    pier = screen(delimited(*records), **options).pier(0)
    return [(direction["highway"], direction["offset"]) for direction in pier["directions"]]


def hits(*directions):
    """By the single pier, at 60 mph on the Interstate of `under`."""
    road = {"road_class": "rural_interstate_primary", "aadt": 53700, "trucks": "16 %", "speed": "60 mph", "lanes": 2}
    pier = {"importance": "typical", "column": {"shape": "circular", "diameter": "3 ft"}}
    pier["directions"] = [{**road, "highway": "divided", **each} for each in directions]
    return piercalc.run({"format": 1, "piers": [pier]}, ["collapse"]).piers[0].methods["collapse"]["hit_frequency"]


def test_the_traffic_is_that_of_the_road_beneath_in_any_order_and_layout():
    row = only(on(), under())
    assert (row["name"], row["aadt"], row["pier_line"]) == (A1, "53700", "median")
    assert float(row["hit_frequency"]) == pytest.approx(hits({"offset": "6 m"}, {"offset": "6 m"}), rel=1e-5)
    assert (row["latitude"], row["longitude"]) == ("39.5", "-80.25")
    assert row | {"aadt_on_top": "99999"} == only(under(), on(adt=99_999, trucks=40, road_class=19))
    assert [row] == exported(screen(fixed_width(under(), on())))
    assert [row] == exported(screen(fixed_width(under(), on()).replace(b" " * 61 + b"\r", b"\r")))


def test_each_value_has_one_origin():
    row = only(on(), under(), join=f"structure number,speed (mph)\n{A1},70\n".encode())
    assert [row[origin].split()[:4] for origin in ("inventory", "inferred", "assumed", "entered")] == [
        ["road_class", "aadt", "trucks", "offset"],
        ["highway", "lanes"],
        ["diameter", "columns", "capacity", "importance"],
        ["speed"],
    ]


@pytest.mark.parametrize(
    ("bridge", "road", "line"),
    [
        ({"left": 0}, {}, [("divided", "2 ft")] * 2),
        ({"left": 99.9}, {}, [("divided", "3.4 m")]),
        ({"left": 99.8, "right": 99.9}, {}, [("divided", "30 m")] * 2),
        ({"left": 99.9, "right": 0}, {}, [("divided", "2 ft")]),
        ({"left": 99.9, "reference": "R"}, {}, [("divided", "2 ft")]),
        ({"left": ""}, {}, [("divided", "2 ft")] * 2),
        ({"left": 0}, {"road_class": 7}, [("undivided", "3.4 m"), ("undivided", "10.7152 m")]),
        ({}, {"road_class": 7}, [("divided", "6 m")] * 2),
        ({"left": 1.2}, {"direction": 1, "service": 7}, [("one_way", "1.2 m")]),
        ({"left": 99.9}, {"direction": 0}, [("one_way", "3.4 m")]),
    ],
)
def test_the_clearances_and_their_codes_give_the_worst_line(bridge, road, line):
    assert worst_line(on(**bridge), under(**road)) == line


def test_a_doubtful_one_way_code_is_run_both_ways():
    row = only(on(left=99.9), under(direction=1))
    assert "highway" in row["assumed"]
    one_way = hits({"highway": "one_way", "offset": "3.4 m", "lanes": 4})
    assert float(row["hit_frequency"]) == pytest.approx(one_way, rel=1e-5)
    assert float(row["hit_frequency_low"]) == pytest.approx(hits({"offset": "3.4 m", "speed": "65 mph"}), rel=1e-5)


def test_no_trucks_is_a_range_and_lanes_summed_over_several_roads_lower_only_the_low_end():
    row = only(on(left=99.9, lanes=8), under(record="A", lanes=8, trucks=0), under(record="B", lanes=8, adt=100))
    assert float(row["hit_frequency"]) == pytest.approx(hits({"offset": "3.4 m", "trucks": "40 %"}), rel=1e-5)
    best = hits({"offset": "3.4 m", "trucks": "0 %", "lanes": 4, "speed": "65 mph"})
    assert float(row["hit_frequency_low"]) == pytest.approx(best, rel=1e-5)


@pytest.mark.parametrize(("other", "outcome"), [(10, "below"), (0, "depends"), (700, "depends")])
def test_another_road_beneath_can_keep_a_bridge_from_below(other, outcome):
    row = only(on(left=99.9), under(record="A", adt=700), under(record="B", adt=other))
    assert (row["outcome"], float(row["collapse_frequency"]) < 0.0001) == (outcome, True)


@pytest.mark.parametrize(
    ("records", "outcome", "reason"),
    [
        ([on(beneath=5, reference="N", lanes=0)], "out_of_scope", "No highway"),
        ([on(design=19), under()], "out_of_scope", "culvert"),
        ([on(main=1), under()], "out_of_scope", "One span"),
        ([on(main=1, approach=2), under()], "depends", ""),
        ([on(main=1, approach=""), under()], "depends", ""),
        ([on(beneath=5), under()], "depends", ""),
        ([on(adt="n.a."), under()], "depends", ""),
        ([on(), on(), under(), under()], "depends", ""),
        ([on()], "cannot_screen", "no “under” record"),
        ([on(beneath="")], "cannot_screen", "42B"),
        ([on(), under(adt=0)], "cannot_screen", "0 or blank"),
        ([under()], "cannot_screen", "No “on” record"),
        ([on(main=1), on(), under()], "cannot_screen", "repeated"),
        ([on(), under(), under(record="B", adt="x")], "cannot_screen", "Line 4 was rejected: item 29"),
        ([on(right=-1), under()], "cannot_screen", "item 55B"),
        ([on(right="3,4"), under()], "cannot_screen", "24 cells"),
        ([on("3.27E+14")], "cannot_screen", "spreadsheet"),
    ],
)
def test_every_bridge_has_one_outcome_and_its_reason(records, outcome, reason):
    row = only(*records)
    assert row["outcome"] == outcome
    assert reason in row["reason"]
    assert bool(row["collapse_frequency"]) == (not reason)
    piercalc.load(screen(delimited(*records)).project(0))


def test_quoted_text_may_hold_commas_and_apostrophes():
    assert only(on(crosses="HICK'S RUN, I-0", carries='RAMP "B"'), under())["crosses"] == "HICK'S RUN, I-0"


def test_a_cut_fixed_width_record_is_rejected():
    result = screen(fixed_width(on(), under(), on("B"), under("B"))[:-100])
    assert [(row.line, row.name) for row in result.sites.account.rejected] == [(4, "B")]


def test_states_share_structure_numbers_and_can_be_chosen():
    data = delimited(on(), under(), on(state=1), under(state="01", adt=2000))
    assert [(row["state"], row["aadt"]) for row in exported(screen(data))] == [("WV", "53700"), ("AL", "2000")]
    for state in ("al", "Alabama", "1"):
        summary = screen(data, state=state).summary()
        assert (summary["rows"], summary["other_states"]) == (2, 2)
    for state, cause in (("TX", "no rows for that state"), ("Narnia", "is not a state")):
        with pytest.raises(piercalc.InputError, match=cause):
            screen(data, state=state)


def test_infobridge_gives_clearances_in_feet_and_never_the_traffic():
    assert screen(INFOBRIDGE.encode()).outcomes["cannot_screen"] == 1
    join = b"structure_number,aadt,highway\nA1,53700,divided\n"
    result = screen(INFOBRIDGE.encode(), join=join)
    assert [direction["offset"] for direction in result.pier(0)["directions"]] == ["11.2 ft"]
    first, second = exported(result)
    assert (first["aadt"], second["outcome"]) == ("53700", "out_of_scope")
    assert {"road_class", "trucks"} <= set(first["assumed"].split())


def test_missing_items_are_all_named():
    with pytest.raises(piercalc.InputError, match=r"(?s)item 46 .*item 55B "):
        screen(INFOBRIDGE.replace("46 - ", "").replace("55B - ", "").encode())


def test_joined_values_close_the_range():
    join = f"name;capacity (kip);speed (mph);importance;aadt;trucks (%)\n{A1};600;65;typical;50.000;25,0\n".encode()
    row = only(on(left=3.048), under(), join=join)
    assert row["outcome"] == "above"
    assert float(row["collapse_frequency_low"]) == float(row["collapse_frequency"]) == pytest.approx(0.001503, rel=1e-3)


def test_joined_rows_that_are_not_used_are_listed():
    data = delimited(on(), under(), on("7"), under("7"), on("7", state=1))
    result = screen(data, join=b"structure number,aadt\nA1,many\n7,100\nZ9,100\n")
    reasons = [row.reason for row in result.sites.account.unjoined]
    assert ["not a number" in reasons[0], "several bridges" in reasons[1], "no bridge" in reasons[2]] == [True] * 3
    assert "joined file" in result.sites.reasons.at(result.find(A1))
    assert not screen(data, join=b"state,structure number,aadt\nAL,7,100\n").sites.account.unjoined


def test_a_join_goes_by_structure_number_even_beside_a_name():
    assert only(on(), join=b"Name,Structure number,aadt\nMill Road,A1,700\n")["aadt"] == "700"


def test_the_join_template_is_read():
    assert only(on("EXAMPLE"), join=TEMPLATES["join"].encode())["aadt"] == "42000"


def test_a_stray_coordinate_is_left_off_the_map():
    bridges = [on(str(n), latitude=39_000_000 + 5_000 * n) for n in range(60)]
    places = plotted(screen(delimited(*bridges, on("far", longitude="008000000"), on("none", latitude=0))))
    assert places.left_off == 2


@pytest.mark.skipif(not SAMPLE.exists(), reason="FHWA's West Virginia sample is not beside the checkout")
def test_the_west_virginia_sample_gives_its_known_counts():
    result = screen(SAMPLE)
    summary, rows = result.summary(), exported(result)
    assert (summary["rows"], summary["rejected"], summary["duplicates"]) == (2946, 173, 9)
    counts = [173, 1288, 867, 559, 1485, 1178, 307, 1043, 82, 360, 90, 363, 295, 3, 4]
    assert list(summary["counts"].values()) == counts
    numbers = {line.split(",")[1].strip() for line in SAMPLE.read_text().splitlines()[1:]}
    assert sorted(row["name"] for row in rows) == sorted(numbers)
    (check,) = (row for row in rows if row["name"] == "00000000002A070")
    assert (check["aadt"], check["aadt_year"], check["trucks (%)"]) == ("53700", "2006", "16")
