"""A site's trucks, typed or read from a file of vehicle records."""

import json

import pytest

from column_cases import ROAD, ROUND, codes, kips, pier_with, trucks_on
from piercalc.cli import main
from piercalc.core.errors import InputError
from piercalc.methods.case import Case
from piercalc.methods.site_trucks.method import Inputs

FILE = "class,speed (mph),count\n9,60,3\n9,45.5,1\n5,70,2\n4,65,5\n"
STORED = {"unit": "mph", "classes": {"5": "70x2", "9": "45.5x1 60x3"}, "left_out": 5}
FAST = {"trailer_share": "100 %", "trailer_speed": "72 mph"}


def read(text, encoding="utf-8"):
    return Inputs.records.from_file(text.encode(encoding))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (FILE, "utf-8"),
        (FILE.replace("\n", "\r\n"), "utf-16"),
        (FILE.replace(",", ";").replace(".", ","), "utf-8-sig"),
        ("Station 12\n\n" + FILE + "Total,,11\n", "utf-8"),
        (
            "Lane,Vehicle count,FHWA class,speed_mph\n1,3,Class 9,60\n1,1,9.0,45.52\n2,2,05,70\n2,4,,0\n1,1,15,\n",
            "utf-8",
        ),
        ("class,speed\n" + "9,60 mph\n" * 3 + "9,45.5 mph\n5,70 mph\n5,112.65 km/h\n" + "2,150 mph\n" * 5, "utf-8"),
    ],
)
def test_records_as_people_save_them(text, encoding):
    assert read(text, encoding) == STORED


def test_metric_records_stay_metric_and_give_the_same_answer():
    metric = read("class,speed (km/h)\n9,100\n9,8.048\n")
    assert metric == {"unit": "km/h", "classes": {"9": "8.1x1 100x1"}, "left_out": 0}
    typed = trucks_on({"trailer_share": "100 %", "trailer_speed": "100 km/h", "trailer_deviation": "0 km/h"})
    assert trucks_on({"records": metric})["probability"] == pytest.approx(typed["probability"] / 2)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no headings"),
        ("\x00\x01\x02\x00\x00", "not text"),
        ("class,count\n9,1\n", "no speed column"),
        ("class,speed (mph),speed (km/h)\n9,60,97\n", "more than one speed"),
        ("class,speed\n9,60\n9,61\n", "Line 2: the speed has no unit"),
        ("class,speed (kip)\n9,60\n", "unit of speed"),
        ("class,speed (mph)\n", "no truck"),
        ("class,speed (mph)\n2,60\n4,60\n", "no truck"),
        (FILE + "9,121,1\n", 'Line 6: speed "121"'),
        (FILE + "9,,1\n", 'Line 6: speed "" is blank'),
        (FILE + "9,60 ft,1\n", 'Line 6: speed "60 ft"'),
        (FILE + "9,60,-1\n", 'Line 6: count "-1"'),
        (FILE + "9,60,1.5\n", 'Line 6: count "1.5"'),
        (FILE + "truck,60,1\n", 'Line 6: class "truck"'),
        (FILE + "60,9,1\n", 'Line 6: class "60"'),
        (FILE + "9,60\n", "Line 6: the row has 2 cells"),
        (FILE + "".join(f"9,{200 + i},1\n" for i in range(50)), "And 40 more faults"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_a_file_over_the_limit_is_refused():
    with pytest.raises(InputError, match="over 20 MB"):
        Inputs.records.from_file(bytes(20_000_001))


def test_records_print_as_a_summary():
    assert str(Inputs({"records": STORED}).records) == "Tractor-trailers 4, single-unit trucks 2, others left out 5"


@pytest.mark.parametrize(
    "records",
    [
        "trucks.csv",
        {},
        STORED | {"unit": "ft"},
        STORED | {"unit": []},
        STORED | {"left_out": -1},
        STORED | {"other": 1},
        *(STORED | {"classes": each} for each in ({}, [], {"4": "60x1"}, {"9": 60}, {"9": "60"}, {"9": "130x1"})),
        *(STORED | {"classes": {"9": text}} for text in ("60x0", "", "60x1 " * 2001)),
    ],
)
def test_damaged_stored_records_are_a_fault_of_that_field(records):
    assert [fault.field for fault in trucks_on({"records": records}).faults] == ["piers[0].site_trucks.records"]


@pytest.mark.parametrize(
    ("inputs", "fields"),
    [
        ({"trailer_speed": "60 mph", "trailer_speed_85": "59 mph"}, ("trailer_speed_85", "trailer_speed")),
        ({"trailer_speed": "60 mph", "trailer_speed_85": "80 mph"}, ("trailer_speed_85", "trailer_speed")),
        ({"trailer_deviation": "3 mph", "trailer_speed_85": "65 mph"}, ("trailer_speed_85", "trailer_deviation")),
        ({"single_unit_speed": "95 mph"}, ("single_unit_speed",)),
        ({"trailer_share": "101 %"}, ("trailer_share",)),
        ({"target_probability": 0}, ("target_probability",)),
    ],
)
def test_impossible_typed_trucks(inputs, fields):
    assert [fault.fields for fault in Inputs(inputs).faults] == [fields]


def test_a_percentile_stands_for_a_deviation_and_needs_its_median():
    by_percentile = trucks_on(FAST | {"trailer_speed_85": "77.18 mph"})["probability"]
    assert by_percentile == pytest.approx(trucks_on(FAST | {"trailer_deviation": "5 mph"})["probability"])
    assert trucks_on({"trailer_speed_85": "70 mph"}).missing == ("piers[0].site_trucks.trailer_speed",)


@pytest.mark.parametrize(
    ("inputs", "others", "code", "extrapolated"),
    [
        ({}, {}, "mix_assumed", False),
        ({}, {}, "speed_assumed", False),
        (FAST, {}, "spread_assumed", False),
        ({}, {"speed": "80 mph"}, "speed_range", True),
        (FAST | {"trailer_speed": "73 mph"}, {}, "mean_range", True),
        (FAST | {"trailer_deviation": "8 mph"}, {}, "wide_spread", True),
        ({}, {"capacity": "1300 kip"}, "fit_unreliable", True),
        ({}, {"capacity": "50 kip"}, "capacity_range", True),
        (FAST | {"records": {"unit": "mph", "classes": {"9": "65x1"}}}, {}, "typed_unused", False),
    ],
)
def test_nothing_is_assumed_or_extrapolated_in_silence(inputs, others, code, extrapolated):
    result = trucks_on(inputs, **others)
    assert code in codes(result)
    assert result.extrapolated == extrapolated


def test_a_limit_too_high_to_infer_from_needs_measured_speeds():
    assert "measured speeds" in trucks_on({}, speed="90 mph").reason
    assert trucks_on(FAST, speed="90 mph").status == "ok"


def test_the_verdict_stays_the_table_s_and_a_disagreement_is_flagged():
    pier = pier_with(ROUND, capacity="800 kip", directions=[ROAD | {"speed": "55 mph"}] * 2)
    case = Case(pier | {"site_trucks": FAST})
    assert case.result("site_trucks")["frequency"] > 0.001
    assert "site_over_limit" in codes(case.result("site_trucks"))
    assert case.result("collapse")["verdict"] == "exempt"
    assert case.result("collapse")["frequency"] == Case(pier).result("collapse")["frequency"]


def test_directions_are_weighted_by_their_hits():
    roads = [ROAD, ROAD | {"road_class": "urban_collector", "speed": "50 mph", "offset": "30 ft"}]
    case = Case(pier_with(ROUND, capacity="500 kip", directions=roads, site_trucks={}))
    both, alone = case.result("site_trucks"), [trucks_on({}, "500 kip", **road) for road in roads]
    hits = case.result("collapse")["hit_frequency"]
    assert both["frequency"] == pytest.approx(sum(each["frequency"] for each in alone))
    assert (both["probability"] * hits, both["table_probability"] * hits) == pytest.approx(
        (both["frequency"], both["table_frequency"])
    )


def test_with_no_capacity_the_target_and_the_curve_remain():
    pier = pier_with({"shape": "circular", "diameter": "3 ft"}, directions=[ROAD | {"speed": "65 mph"}], site_trucks={})
    result = Case(pier).result("site_trucks")
    assert (result["probability"], result["frequency"]) == (None, None)
    assert kips(result, "target_capacity") == pytest.approx(872.9, abs=0.05)
    assert len(result.exhibits[1].series) == 2


def test_with_no_road_it_says_what_is_missing():
    assert "piers[0].importance" in Case({"site_trucks": FAST}).result("site_trucks").missing


def test_the_command_reads_records_or_names_the_line(tmp_path, capsys):
    project, records = tmp_path / "project.json", tmp_path / "records.csv"
    project.write_text(json.dumps({"format": 1, "piers": [pier_with(ROUND, capacity="600 kip")]}))
    command = ["run", str(project), "--trucks", str(records), "--json", "--method", "site_trucks"]
    assert main(command) == 2
    assert capsys.readouterr().err.startswith("--trucks: Cannot read")
    records.write_text(FILE + "9,fast,1\n")
    assert main(command) == 2
    assert capsys.readouterr().err.startswith('--trucks: Line 6: speed "fast"')
    records.write_text(FILE.replace("45.5", "45"))
    assert main(command) == 0
    outputs = json.loads(capsys.readouterr().out)["piers"][0]["methods"]["site_trucks"]["outputs"]
    assert outputs["probability"] == pytest.approx(0.49289, abs=1e-5)
