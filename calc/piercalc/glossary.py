"""Every variable that methods share, once: its label, symbol, unit, limits and help."""

from piercalc.core import units as u
from piercalc.core.variables import Var

# Nameless kinds, for an equation's own terms: FORCE.named("F_5", "Trailer peak force").
NUMBER = Var()
FORCE = Var(unit=u.KIP)
LENGTH = Var(unit=u.FOOT)
SMALL_LENGTH = Var(unit=u.INCH)
AREA = Var(unit=u.SQUARE_INCH)
STRESS = Var(unit=u.KSI)
MOMENT = Var(unit=u.KIP_INCH)
TIME = Var(unit=u.SECOND)
ANGLE = Var(unit=u.DEGREE)
WEIGHT = Var(unit=u.KIP, si=u.TONNE)

# The bridge
LATITUDE = Var("Latitude", help="In decimal degrees, north of the equator.").accepts(-90, 90)
LONGITUDE = Var("Longitude", help="In decimal degrees: negative is west.").accepts(-180, 180)

# The pier
NAME = Var("Pier name")
IMPORTANCE = Var(
    "Importance",
    help="The owner's class for the bridge. A critical or essential bridge has a lower limit on collapse.",
    choices={"typical": "Typical", "critical": "Critical or essential"},
)
KIND = Var(
    "Kind of support",
    choices={"columns": "Columns", "wall": "Wall pier", "abutment": "Abutment"},
)
COLUMNS = Var("Columns", "n").accepts(1, 100).usual(1, 30)
CAPACITY = Var(
    "Capacity", "R_CPC", u.KIP, "Nominal lateral resistance of the weakest exposed column: shear, flexure or a joint."
).accepts(0, 1_000_000)

# The road beneath, one direction at a time
HIGHWAY = Var("Highway type", choices={"undivided": "Undivided", "divided": "Divided", "one_way": "One-way"})
ROAD_CLASS = Var(
    "Road class",
    help="Count an arterial as primary and a local road as a collector.",
    choices={
        "rural_interstate_primary": "Rural Interstate or primary",
        "rural_collector": "Rural collector",
        "urban_interstate_primary": "Urban Interstate or primary",
        "urban_collector": "Urban collector",
    },
)
AADT = (
    Var("AADT", "AADT", help="Vehicles a day on the road beneath: the two-way total, or a one-way road's own count.")
    .accepts(0, 1_000_000)
    .usual(50, 380_000)
)
TRUCKS = Var("Trucks", "PT", u.PERCENT, "Share of the traffic that is heavy vehicles.").accepts(0, 100).usual(1, 70)
SPEED = (
    Var("Speed limit", "PSL", u.MPH, "As posted. If none is posted, the design or observed speed.")
    .accepts(0, 100, above=True)
    .usual(15, 85)
)
SPEED_POSTED = Var("Limit is posted")
DESIGN_SPEED = (
    Var("Design speed", "V_d", u.MPH, "For the barrier tables, if it differs from the limit.")
    .accepts(0, 100, above=True)
    .usual(15, 90)
)
OFFSET = (
    Var(
        "Offset",
        "P",
        u.FOOT,
        "From this direction's nearest lane edge to the pier's face. Across an undivided road, from the centreline.",
    )
    .accepts(0, 10_000)
    .usual(0, 300)
)
SIZE = (
    Var("Column size", "D", u.FOOT, "Diameter, least side, or wall thickness.")
    .accepts(0, 100, above=True)
    .usual(0.5, 12)
)
CLEAR_ZONE = (
    Var("Clear zone", "L_C", u.FOOT, "Its width from this direction's lane edge.").accepts(0, 1_000).usual(4, 60)
)
LANES = Var("Lanes", help="Through lanes in this direction only.").accepts(1, 20).usual(1, 8)
LANE_WIDTH = Var("Lane width", "", u.FOOT, "The average.").accepts(0, 50, above=True).usual(9, 18)
ACCESSES = (
    Var(
        "Accesses", help="Ramps, intersections and driveways with a signal or stop sign, within 300 ft (91 m) upstream."
    )
    .accepts(0, 100)
    .usual(0, 10)
)
GRADE = (
    Var("Grade", "G", u.PERCENT, "Negative if the traffic runs downhill toward the pier.")
    .accepts(-30, 30)
    .usual(-15, 15)
)
CURVE = Var(
    "Curve",
    help="If drivers steer away from the pier, it stands on the outside of the curve.",
    choices={"tangent": "Tangent", "away": "Away from the pier", "toward": "Toward the pier"},
)
RADIUS = Var("Radius", "r", u.FOOT, "Of the centreline.").accepts(0, 1_000_000, above=True).usual(50, 50000)

# The column
SHAPE = Var("Shape", choices={"circular": "Circular", "rectangular": "Rectangular", "oblong": "Oblong"})
DIAMETER = Var("Diameter", "D", u.INCH).accepts(0, 1_200, above=True)
DEPTH = Var("Depth", "h", u.INCH, "The side along the traffic.").accepts(0, 12_000, above=True)
WIDTH = Var("Width", "b", u.INCH, "The side across the traffic.").accepts(0, 12_000, above=True)
HEIGHT = (
    Var("Height", "L", u.FOOT, "From the top of the footing, or a shaft's depth to fixity, to the cap.")
    .accepts(0, 1_000, above=True)
    .usual(8, 200)
)
EMBEDMENT = (
    Var("Embedment", "e", u.FOOT, "From the ground down to the top of the footing, or a shaft's depth to fixity.")
    .accepts(0, 200)
    .usual(0, 60)
)
ENDS = Var(
    "Ends",
    help="Base, then top. Fixed means that the joint and the footing or cap can develop the column's moment.",
    choices={
        "fixed-fixed": "Fixed-fixed",
        "fixed-pinned": "Fixed-pinned",
        "pinned-pinned": "Pinned-pinned",
        "fixed-free": "Fixed-free",
    },
)
CONCRETE_STRENGTH = Var("Concrete strength", "f′_c", u.KSI).accepts(0, 30, above=True).usual(2, 15)
STEEL_STRENGTH = (
    Var("Steel strength", "f_y", u.KSI, "Yield strength of the main bars.").accepts(0, 300, above=True).usual(30, 100)
)
TIE_STRENGTH = (
    Var("Tie strength", "f_yt", u.KSI, "If it differs from the main bars'.").accepts(0, 300, above=True).usual(30, 100)
)
COVER = Var("Cover", "c", u.INCH, "Clear, to the ties or spiral.").accepts(0, 24, above=True).usual(0.5, 8)
AGGREGATE = Var("Aggregate size", "a_g", u.INCH, "The largest.").accepts(0, 6, above=True).usual(0.25, 3)
AXIAL_LOAD = Var("Axial load", "N", u.KIP, "The least permanent compression.").accepts(0, 1_000_000)
SERVICE_LOAD = Var("Service load", "N_s", u.KIP, "Compression in service, if more.").accepts(0, 1_000_000)
BAR_SIZE = Var("Bar size", "d_b", u.INCH, "A US size such as #10, or a diameter such as 35 mm.")
BARS = Var("Bars", "n", help="Main bars, in one ring.").accepts(1, 500)
BARS_ALONG_DEPTH = Var("Bars along the depth", "n_h", help="On each face, corners included.").accepts(2, 2_000)
BARS_ALONG_WIDTH = Var("Bars along the width", "n_b", help="On each face, corners included.").accepts(2, 2_000)
TIE_TYPE = Var("Tie type", choices={"spiral": "Spiral", "hoops": "Hoops", "ties": "Ties"})
TIE_SIZE = Var("Tie size", "d_s", u.INCH, "A US size such as #4, or a diameter.")
TIE_SPACING = (
    Var("Tie spacing", "s", u.INCH, "Centre to centre; a spiral's pitch.").accepts(0, 120, above=True).usual(1, 48)
)
LEGS_PARALLEL_TO_DEPTH = Var("Legs parallel to the depth", "m_h", help="Tie legs along the traffic.").accepts(2, 1_000)
LEGS_PARALLEL_TO_WIDTH = Var("Legs parallel to the width", "m_b", help="Tie legs across the traffic.").accepts(2, 1_000)

# The event that a research method rates
TRUCK_WEIGHT = WEIGHT.named("W", "Truck weight")
IMPACT_SPEED = Var("Impact speed", "V", u.MPH)
SCALED_DISTANCE = Var("Scaled distance", "Z", u.METRE_PER_ROOT_KG, us=u.FOOT_PER_ROOT_POUND)
