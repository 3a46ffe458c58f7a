"""Ways to run the two methods of Wei et al. (2007) in a test."""

from piercalc.methods.case import Case

SLAB = {"concrete_strength": "30.3 MPa", "steel_strength": "388 MPa", "aggregate": "16 mm"}


def materials(rate, column=None, *, system="si", **inputs):
    """The source's slab with those changes, at a rate per second. `None` removes an entry of the column."""
    column = {key: value for key, value in (SLAB | (column or {})).items() if value is not None}
    pier = {"column": column, "strain_rate": {"rate": f"{rate} 1/s"} | inputs}
    return Case(pier, system=system).result("strain_rate")


def blast(charge="100 kg", standoff="10 m", burst="air", *, system="si"):
    scenario = {"charge": charge, "standoff": standoff, "burst": burst}
    return Case({"blast_load": {key: value for key, value in scenario.items() if value}}, system=system).result(
        "blast_load"
    )


def number(result, output, system="si"):
    return result.outputs[output].number(system)


def exhibit(result, name):
    return {each.id: each for each in result.exhibits}[name]


def codes(result):
    return {notice.code for notice in result.notices}
