"""The source, and the variables that its equations share. They work in kN, m, t, s and kPa, which are coherent."""

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.sources import Document
from piercalc.core.variables import Var
from piercalc.model import section

SHARMA = Document(
    "Sharma 2012",
    "H. Sharma, Performance-Based Reliability Analysis and Code Calibration for RC Column Subject to Vehicle "
    "Collision, PhD dissertation, Texas A&M University (2012)",
)

METRE4 = u.Unit("m⁴", "second moment", 1)
PER_SQUARE_METRE = u.Unit("1/m²", "per area", 1)
PER_TONNE = u.Unit("1/t", "per mass", 1e-3)
PER_KILOPASCAL = u.Unit("1/kPa", "per stress", 1e-3)
METRE_PER_KILOPASCAL = u.Unit("m/kPa", "length per stress", 1e-3)
KN_PER_METRE = u.Unit("kN/m", "stiffness", 1e3)
KN_PER_METRE_1_5 = u.Unit("kN/m¹·⁵", "contact stiffness", 1e3)

FORCE = Var(unit=u.KILONEWTON)
LENGTH = Var(unit=u.METRE)
SMALL_LENGTH = g.SMALL_LENGTH.in_(u.METRE)
AREA = g.AREA.in_(u.SQUARE_METRE)
STRESS = g.STRESS.in_(u.KILOPASCAL)
MASS = g.WEIGHT.in_(u.TONNE)
VELOCITY = Var(unit=u.METRE_PER_SECOND, si=u.KMH)
SECOND_MOMENT = Var(unit=METRE4)
STIFFNESS = Var(unit=KN_PER_METRE)

DIAMETER = g.DIAMETER.in_(u.METRE)
HEIGHT = g.HEIGHT.named("H").in_(u.METRE)
COVER = g.COVER.in_(u.METRE)
PITCH = g.TIE_SPACING.in_(u.METRE)
SPIRAL_DIAMETER = g.TIE_SIZE.in_(u.METRE)
SPIRAL_AREA = AREA.named("A_sp", "Area of the spiral bar")
GROSS_AREA = section.GROSS_AREA.in_(u.SQUARE_METRE)
CONCRETE_STRENGTH = g.CONCRETE_STRENGTH.in_(u.KILOPASCAL)
SPIRAL_STRENGTH = g.TIE_STRENGTH.in_(u.KILOPASCAL)
AXIAL_LOAD = g.AXIAL_LOAD.in_(u.KILONEWTON)
TENSILE_STRENGTH = STRESS.named("f′_t", "Concrete tensile strength")
MODULUS = STRESS.named("E_c", "Concrete modulus")
IMPACT_HEIGHT = LENGTH.named("H_b", "Impact height")
VEHICLE_MASS = g.TRUCK_WEIGHT.named("m_v").in_(u.TONNE)
VEHICLE_SPEED = g.IMPACT_SPEED.named("v_0").in_(u.METRE_PER_SECOND)

LEVELS = {"P1": "P1 fully operational", "P2": "P2 operational with damage", "P3": "P3 collapse prevention"}
