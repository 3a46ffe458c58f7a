"""A column analysed by the stiffness method, with hinges formed one by one. It shares nothing with the library."""

import numpy as np

# Sway and rotation of the base, the loaded point and the top; then the rotation just above a hinge under the load.
_BASE_SWAY, _BASE_TURN, _LOAD_SWAY, _LOAD_TURN, _TOP_SWAY, _TOP_TURN, _ABOVE_HINGE = range(7)


def _element(length):
    a, b, c, d = 12 / length**3, 6 / length**2, 4 / length, 2 / length
    return np.array([[a, b, -a, b], [b, c, -b, d], [-a, -b, a, -b], [b, d, -b, c]])


def _under_unit_load(below, above, base, top, hinged_under_load):
    """V_b, M_b, M_l, V_t and M_t, or `None` for a mechanism."""
    lower = [_BASE_SWAY, _BASE_TURN, _LOAD_SWAY, _LOAD_TURN]
    upper = [_LOAD_SWAY, _ABOVE_HINGE if hinged_under_load else _LOAD_TURN, _TOP_SWAY, _TOP_TURN]
    stiffness = np.zeros((7, 7))
    for ends, length in ((lower, below), (upper, above)):
        stiffness[np.ix_(ends, ends)] += _element(length)
    held = {_BASE_SWAY: True, _BASE_TURN: base == "fixed", _TOP_SWAY: top != "free", _TOP_TURN: top == "fixed"}
    free = [each for each in sorted({*lower, *upper}) if not held.get(each)]
    reduced = stiffness[np.ix_(free, free)]
    if np.linalg.matrix_rank(reduced, rtol=1e-12) < len(free):
        return None
    moves = np.zeros(7)
    moves[free] = np.linalg.solve(reduced, np.eye(7)[_LOAD_SWAY][free])
    low, high = _element(below) @ moves[lower], _element(above) @ moves[upper]
    return np.array([low[0], low[1], low[3], high[2], high[3]])


def forces(below, above, ends, load, strength=np.inf):
    """The sizes of V_b, M_b, M_l, V_t and M_t, under as much of the load as the column takes."""
    span = below + above  # Lengths are scaled by it, to keep the matrix well conditioned.
    (base, top), under_load, total, carried = ends.split("-"), False, np.zeros(5), 0.0
    while carried < load * (1 - 1e-12):
        rates = _under_unit_load(below / span, above / span, base, top, under_load)
        if rates is None:
            break
        rates *= [1, span, span, 1, span]
        room = {i: (strength - abs(total[i])) / abs(rates[i]) for i in (1, 2, 4) if abs(rates[i]) > 1e-7}
        step = min(load - carried, *room.values())
        total, carried = total + step * rates, carried + step
        formed = {i for i, more in room.items() if more <= step + 1e-9}
        base, top = ("pinned" if i in formed else end for i, end in ((1, base), (4, top)))
        under_load |= 2 in formed
    return np.abs(total)
