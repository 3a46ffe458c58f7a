"""An inventory for the tests of the page: 21 bridges that can be ranked, and two that cannot."""

import re

from inventory_files import delimited, on, under

A1 = "0000000000000A1"
SMALL_STATE = delimited(
    on(),
    under(),
    on("CREEK", beneath=5, lanes=0, reference="N", crosses="<b>MILL RUN</b>"),
    on("TORN", right="wide"),
    *(record(f"B{n:02}", adt=100 * n, state=51) for n in range(1, 21) for record in (on, under)),
)


def screen(visitor, data=SMALL_STATE, name="nbi.csv"):
    visitor.go("Inventory")
    visitor.give("Choose another file" if visitor.has_field("Choose another file") else "Choose a file", data, name)


def step(visitor, name):
    visitor.press(re.compile(rf"^\d\. {name}"))
