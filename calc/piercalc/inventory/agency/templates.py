"""Tables for an agency to fill in: its own piers, and values to join to an inventory. Also an inventory to try."""

from pathlib import Path

_PIERS = """\
name,importance,columns,diameter (in),capacity (kip),highway,road_class,aadt,trucks (%),speed (mph),offset (ft),\
lanes,lane_width (ft),accesses,grade (%),curve,radius (ft),latitude,longitude
Example median pier,typical,3,36,600,divided,rural_interstate_primary,50000,25,65,10,2,12,0,0,tangent,,,
Example median pier,typical,3,36,600,divided,rural_interstate_primary,50000,25,65,14,2,12,0,0,tangent,,,
Example ramp pier,critical,2,42,850,one_way,urban_interstate_primary,9000,8,45,12,1,12,0,-3,away,900,,
Example with gaps,,,,,undivided,rural_collector,2500,6,,8,,,,,,,,
Example with gaps,,,,,undivided,rural_collector,2500,6,,20,,,,,,,,
"""
_JOIN = """\
structure_number,aadt,trucks (%),speed (mph),road_class,highway,lanes,offset (ft),capacity (kip),importance,\
diameter (in),columns
000000000EXAMPLE,42000,18,65,rural_interstate_primary,divided,2,,550,typical,,
"""
_MADE_UP = Path(__file__).with_name("made_up_inventory.csv").read_text()  # No row describes a real bridge.
TEMPLATES = {"piers": _PIERS, "join": _JOIN, "inventory": _MADE_UP}
