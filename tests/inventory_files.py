"""Made-up inventories and agency tables, in each layout that screening reads. No row describes a real bridge."""

import csv
import io
import json
import random
from pathlib import Path

SAMPLE = Path(__file__).parents[2] / "shared" / "data" / "nbi" / "wv-2010-on-and-under.csv"

AGENCY_HEADER = (
    "name,importance,columns,diameter (in),capacity (kip),highway,road_class,aadt,trucks (%),speed (mph),offset (ft)"
)
OFFICE = b"""Pier ID,Road Type,Functional Class,ADT,Truck Pct,Clearance (ft)
P-101,Divided,Rural Interstate,50000,25,10
P-102,One-way,17,2500,6,8
"""
CLASSES = "rural_interstate_primary", "rural_collector", "urban_interstate_primary", "urban_collector"

# Each item's heading, and its first and last position in the Coding Guide's Appendix E.
LAYOUT = {
    "state": ("STATE_CODE_001", 1, 2),
    "number": ("STRUCTURE_NUMBER_008", 4, 18),
    "record": ("RECORD_TYPE_005A", 19, 19),
    "service": ("SERVICE_LEVEL_005C", 21, 21),
    "crosses": ("FEATURES_DESC_006A", 38, 61),
    "carries": ("FACILITY_CARRIED_007", 63, 80),
    "latitude": ("LAT_016", 130, 137),
    "longitude": ("LONG_017", 138, 146),
    "road_class": ("FUNCTIONAL_CLASS_026", 155, 156),
    "lanes": ("TRAFFIC_LANES_UND_028B", 163, 164),
    "adt": ("ADT_029", 165, 170),
    "year": ("YEAR_ADT_030", 171, 174),
    "beneath": ("SERVICE_UND_042B", 201, 201),
    "design": ("STRUCTURE_TYPE_043B", 203, 204),
    "main": ("MAIN_UNIT_SPANS_045", 208, 210),
    "approach": ("APPR_SPANS_046", 211, 214),
    "span": ("MAX_SPAN_LEN_MT_048", 218, 222),
    "length": ("STRUCTURE_LEN_MT_049", 223, 228),
    "reference": ("LAT_UND_REF_055A", 252, 252),
    "right": ("LAT_UND_MT_055B", 253, 255),
    "left": ("LEFT_LAT_UND_MT_056", 256, 258),
    "direction": ("TRAFFIC_DIRECTION_102", 358, 358),
    "trucks": ("PERCENT_ADT_TRUCK_109", 370, 371),
}
_SHARED = {"state": 54, "service": 1, "crosses": "I-0", "carries": "CR 1", "beneath": 1, "lanes": 4, "direction": 2}
_PLACE = {"latitude": "39300000", "longitude": "080150000"}


def on(number="0000000000000A1", **changes):
    """A quiet county road on a two-span bridge."""
    road = {"road_class": 9, "adt": 1000, "trucks": 4}
    structure = {"design": 2, "main": 2, "approach": 0, "reference": "H", "right": 3.4, "left": 6.0}
    return {**_SHARED, **_PLACE, **road, **structure, "number": number, "record": 1, **changes}


def under(number="0000000000000A1", **changes):
    """A rural Interstate beneath it."""
    return {**_SHARED, **_PLACE, "number": number, "record": 2, "road_class": 1, "adt": 53700, "trucks": 16, **changes}


def delimited_lines(records, width=0):
    """FHWA's layout, filled out to `width` columns with items that screening does not read."""
    spare = range(width - len(LAYOUT))
    yield ",".join([*(heading for heading, _, _ in LAYOUT.values()), *(f"OTHER_{200 + n}" for n in spare)]) + "\n"
    filler = "".join("," + ("N", "0", "99.9", "", "12", "2026")[n % 6] for n in spare)
    for record in records:
        cells = (f"'{record[key]:18}'" if key in ("crosses", "carries") else str(record.get(key, "")) for key in LAYOUT)
        yield ",".join(cells) + filler + "\n"


def delimited(*records):
    return "".join(delimited_lines(records)).encode()


def fixed_width(*records):
    lines = []
    for record in records:
        line = [" "] * 432
        for key, value in record.items():
            _, first, last = LAYOUT[key]
            size = last - first + 1
            value = round(value * 10) if key in ("right", "left", "span", "length") else value
            line[first - 1 : last] = value.ljust(size) if isinstance(value, str) else str(value).zfill(size)
        lines.append("".join(line) + "\r\n")
    return "".join(lines).encode()


def geojson(*records):
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [-80.25, 39.5]},
            "properties": {heading: record.get(key) for key, (heading, _, _) in LAYOUT.items()},
        }
        for record in records
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def snbi_bridge(number="0000000000000A1", **changes):
    """The bridge of `on` and `under`. The changes are to the road beneath."""
    road = {"BF01": "H02", "BF02": "B", "BF03": "I-0", "BH01": "1", "BH02": "99999", "BH08": 4, "BH09": 53700}
    road |= {"BH10": 8592, "BH14": 6 / 0.3048, "BH15": 3.4 / 0.3048, "Routes": [{"BRT03": "NS", "BRT05": "1"}]}
    features = [{"BF01": "H01", "BF02": "C", "BF03": "CR 1", "BH09": 1000, "BH17": 5}, road | changes]
    facts = {"BL01": 54, "BID01": number, "BL05": 39.5, "BL06": -80.25, "BG02": 200, "BG05": 40, "BCL01": "S01"}
    return facts | {"SpanSets": [{"BSP01": "M01", "BSP02": 2}], "Features": features}


def visit(number="0000000000000A1", sides=("median", "right", "left"), **changes):
    """That bridge as measured, with a pier on each of those sides. The changes are to every pier."""
    road = {"name": "I-0", "highway": "divided", "road_class": "rural_interstate_primary", "aadt": 53700}
    road |= {"trucks": "16 %", "speed": "65 mph", "lanes": 2, "median": "43 ft"}
    pier = {"importance": "typical", "columns": 3, "capacity": "300 kip", "length": "30 ft"}
    pier |= {"column": {"shape": "circular", "diameter": "36 in"}}
    piers = [
        {"name": side, **pier, "beside": [{"road": "I-0", "side": side, "offset": "20 ft"}], **changes}
        for side in sides
    ]
    return {"format": 2, "info": {"structure": number}, "roads": [road], "piers": piers}


def many_records(count, states=(54,)):
    """About one bridge in five has a road beneath, as in the national file."""
    rng, made, bridge = random.Random(1), 0, 0
    while made < count:
        bridge += 1
        number, over_road = f"{bridge:015}", rng.random() < 0.2 and made + 1 < count
        shared = {
            "state": states[bridge % len(states)],
            "crosses": f"CREEK {rng.randrange(10**6)}",
            "carries": f"ROUTE {rng.randrange(10**6)}",
            "latitude": f"{rng.randrange(37, 41)}{rng.randrange(60):02}{rng.randrange(6000):04}",
            "longitude": f"0{rng.randrange(78, 83)}{rng.randrange(60):02}{rng.randrange(6000):04}",
        }
        clearances = {"right": rng.randrange(120) / 10, "left": rng.choice((0, 0, rng.randrange(120) / 10))}
        beneath = {} if over_road else {"beneath": 5, "reference": "N", "lanes": 0}
        yield on(number, adt=rng.randrange(90_000), **beneath, **clearances, **shared)
        if over_road:
            road = {"road_class": rng.choice((1, 2, 7, 9, 11, 14, 17, 19)), "direction": rng.randrange(3)}
            yield under(number, adt=rng.randrange(90_000), trucks=rng.randrange(35), **road, **shared)
        made += 1 + over_road


def agency_lines(count, rows_a_pier=2):
    rng = random.Random(1)
    yield AGENCY_HEADER + "\n"
    for row in range(count):
        if row % rows_a_pier == 0:
            strength = f"{rng.randint(1, 6)},{rng.randrange(24, 73, 6)},{rng.randrange(150, 1200)}"
            road = (
                f"{rng.choice(('divided', 'undivided', 'one_way'))},{rng.choice(CLASSES)},{rng.randrange(500, 90_000)}"
            )
            pier = f"Pier {row},{rng.choice(('typical', 'critical'))},{strength},{road},{rng.randint(2, 40)}"
        yield f"{pier},{rng.randrange(35, 80, 5)},{rng.randrange(20, 400) / 10}\n"


def exported(screening, system="us"):
    """The CSV export's rows."""
    from piercalc.core.work import finish
    from piercalc.inventory.output.export import write_csv

    file = io.BytesIO()
    finish(write_csv(screening, file, system))
    return list(csv.DictReader(io.StringIO(file.getvalue().decode("utf-8-sig"), newline="")))
