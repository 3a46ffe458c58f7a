"""Who owns a bridge: the Coding Guide's item 22, or SNBI's BCL01."""

_NAMES = {
    "State highway agency": (1,),
    "County": (2,),
    "Town or township": (3,),
    "City": (4,),
    "Other state agency": (11, 21),
    "Other local agency": (12, 25),
    "Private": (26,),
    "Railroad": (27,),
    "State toll authority": (31,),
    "Local toll authority": (32,),
    "Tribal government": (61,),
    "Federal agency": (56, 57, 58, 59, 60, *range(62, 77)),
    "Unknown": (80,),
}
_BY_NUMBER = {str(code): name for name, codes in _NAMES.items() for code in codes}
_BY_SNBI_CODE = {"S01": "1", "L01": "2", "L02": "3", "L03": "4", "P": "26", "R": "27"}


def owner_named(cell: str) -> str:
    """Words, and a code that is not known, stay as they are."""
    return _BY_NUMBER.get(_BY_SNBI_CODE.get(cell, cell).removesuffix(".0").lstrip("0"), cell)
