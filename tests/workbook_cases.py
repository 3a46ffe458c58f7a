"""Seeded projects for the workbook, and the changes that a checker might type into it."""

from risk_cases import ROAD_CLASSES

COLUMN = {
    "ends": "fixed-fixed", "concrete_strength": "4 ksi", "cover": "2 in",
    "steel_strength": "60 ksi", "axial_load": "400 kip", "bar_size": "#10", "tie_size": "#5", "tie_spacing": "4 in",
}  # fmt: skip
ON_FOOTING = {"height": "16 ft", "embedment": "2 ft"}
ON_SHAFT = {"foundation": "shaft", "clear_height": "15 ft", "soil": "clay", "clay_strength": "2 ksf"}
LOAD_PATHS = (
    {"foundation": {"shear": "350 kip", "moment": "3000 kip-ft", "reference": "Calculation 4"}},
    {"cap": {"moment": "900 kip-ft"}},
    {"base_joint": {"surface": "roughened"}, "top_joint": {"surface": "monolithic"}},
)
STRUT = {"kind": "strut", "thickness": "3 ft", "length": "32 ft", "height": "54 in", "reference": "Sheet 7"}
ADDED = (
    {"kind": "infill_wall", "thickness": "6 ft", "length": "32 ft", "height": "6 ft"},
    {"kind": "collars", "diameter": "7.5 ft", "height": "5 ft"},
    STRUT | {"capacity": "620 kip"},
    STRUT | {"tl5": True},
)
BARRIERS = (
    {"level": "tl5", "offset": "3 ft", "height": "54 in", "length": "300 ft", "batter": "0 in"},
    {"level": "tl5", "offset": "4 ft", "height": "42 in", "length": "160 ft"},
    {"level": "tl3", "offset": "3 ft", "length": "250 ft"},
    {"level": "tl3", "offset": "4 ft", "length": "120 ft", "flare": "30:1", "tangent": "25 ft"},
    {"kind": "concrete", "offset": "5 ft", "height": "32 in", "length": "280 ft"},
    {"kind": "w_beam", "offset": "3 ft", "height": "28 in", "length": "300 ft"},
    {"kind": "cable", "offset": "2 ft", "length": "300 ft"},
    {"flare": "20:1", "tangent": "40 ft"},
    {"offset": "4 ft"},
)
POLICIES = (
    {}, {}, {}, {"profile": "texas"}, {"profile": "lrfd-2012"},
    {"overrides": {"accept_partial_shielding": True, "length_on_curve": True, "length_in_clear_zone": True}},
    {"overrides": {"risk_rule": "hits_then_collapse", "least_column_size": "36 in", "scope_clear_zone": True}},
    {"overrides": {"exempt_speed": "45 mph", "exempt_trucks": 1500, "exempt_columns": 3}},
)  # fmt: skip


def some(random, share, **entries):
    return entries if random.random() < share else {}


def seeded_project(random, units):
    document = {"format": 2, "units": units, **random.choice(POLICIES)}
    pier = {"importance": random.choice(["typical", "critical"]), "columns": random.randint(1, 4), **strength(random)}
    pier |= some(random, 0.25, length="30 ft", strengthening=random.choice(ADDED))
    barrier = some(random, 0.55, barrier=random.choice(BARRIERS))
    if random.random() < 0.5:
        return document | {"piers": [pier | {"directions": directions(random, barrier)}]}
    roads = [road(random, name) for name in ("Main", "Ramp")[: random.choice([1, 1, 2])]]
    beside = [place(random, each) | (barrier if random.random() < 0.85 else {}) for each in roads]
    if random.random() < 0.6:
        roads = [each | {"aadt_year": 2024, "growth": f"{random.choice([0, 1.5, 3])} %"} for each in roads]
        document["design_year"] = 2045
    return document | {"roads": roads, "piers": [pier | {"beside": beside}]}


def strength(random):
    size = f"{random.choice([30, 36, 42, 48, 60])} in"
    shape = random.choice(["circular", "circular", "rectangular", "oblong"])
    if shape == "circular":
        column, bars = {"shape": shape, "diameter": size}, {"bars": 14, "tie_type": "spiral"}
    else:
        column = {"shape": shape, "depth": "66 in", "width": size}
        bars = {"bars": 20} if shape == "oblong" else {"bars_along_depth": 6, "bars_along_width": 4}
        bars |= {"tie_type": "ties", "legs_parallel_to_depth": 3, "legs_parallel_to_width": 3}
    column |= some(random, 0.08, material="steel")
    bars |= some(random, 0.2, year_built=1965, bar_loss="10 %", tie_loss="15 %", spall_depth="1 in")
    typed = {"capacity": f"{random.randrange(150, 900, 5)} kip"}
    support = random.choice([ON_FOOTING, ON_FOOTING, ON_FOOTING | {"embedment": "6 ft"}, ON_SHAFT])
    reinforced = {"column": column | COLUMN | support | bars} | some(random, 0.5, load_path=random.choice(LOAD_PATHS))
    return random.choice(
        [{"column": column} | typed] * 3
        + [reinforced, reinforced, reinforced | typed, reinforced | {"capacity": "nchrp"}, {"column": column}]
    )


def traffic(random):
    return {
        "highway": random.choice(["divided", "undivided", "one_way"]),
        "road_class": random.choice(ROAD_CLASSES),
        "aadt": random.choice([800, 3_000, 9_000, 22_000, 41_000]),
        "trucks": f"{random.randint(5, 35)} %",
        "speed": f"{random.randrange(45, 75, 5)} mph",
        **some(random, 0.3, grade=f"{random.randint(-6, 4)} %", lanes=random.randint(1, 3), lane_width="11 ft"),
    }


def directions(random, barrier):
    offset = random.randint(9, 34)
    near = traffic(random) | {"offset": f"{offset} ft"} | some(random, 0.25, clear_zone=f"{offset + 2} ft")
    near |= some(random, 0.3, curve=random.choice(["away", "toward"]), radius="1800 ft")
    if near["highway"] == "one_way":
        return [near | barrier]
    if near["highway"] == "divided":
        return [near | barrier, near | (barrier if random.random() < 0.7 else {})]
    shared = {"barrier": {"length": "200 ft"}} if "length" in barrier.get("barrier", {}) else {}
    return [near | barrier, near | {"offset": f"{offset + 11} ft"} | shared]


def road(random, name):
    found = (
        {"name": name} | traffic(random) | some(random, 0.3, curve=random.choice(["left", "right"]), radius="1500 ft")
    )
    return found | ({"median": "56 ft"} if found["highway"] == "divided" else {})


def place(random, road):
    side = random.choice(["right", "median" if "median" in road else "left"])
    return {"road": road["name"], "side": side, "offset": f"{random.randint(9, 34)} ft"}


def everyday_change(random, inputs, units):
    """New counts, speeds, offsets or a capacity, each the same in every direction, in the project's units."""
    feet, mph, kip = (1, 1, 1) if units == "us" else (0.3048, 1.609344, 4.4482216)
    values = {
        "aadt": random.choice([600, 1_000, 5_000, 10_000, random.randint(1_000, 45_000)]),
        "trucks": random.randint(5, 40),
        "speed": round(random.uniform(46, 69) * mph),
        "capacity": round(random.uniform(120, 1_200) * kip),
    }
    names, shift = random.sample([*values, "offset"], random.randint(1, 3)), random.uniform(-2, 14) * feet
    changes = {path: values[name] for path in inputs if (name := path.rpartition(".")[2]) in names and name in values}
    offsets = [path for path in inputs if path.endswith("].offset") and "offset" in names]
    return changes | {path: round(inputs[path].value + shift, 1) for path in offsets}


def any_change(random, inputs):
    """One or two inputs of any kind: a little or much out, in a wrong unit, negative or zero."""
    changes = {}
    for path in random.sample(list(inputs), random.choice([1, 1, 2])):
        old = inputs[path].value or 3
        new = old * random.choice([0.8, 0.9, 1.1, 1.3, 0.5, 2, 12, 1 / 12, 0.3048, 1_000, -1, 0])
        changes[path] = round(new) if float(old).is_integer() and random.random() < 0.8 else round(new, 3)
    return changes
