"""The quick ways for one number give just what numpy gives."""

import itertools
import math

import numpy as np

from piercalc.core.maths import clip, where

NUMBERS = [-0.0, 0, 1, 2.5, np.float64(-3), math.inf, math.nan]


def test_clip():
    for x, low, high in itertools.product(NUMBERS, repeat=3):
        found, expected = clip(x, low, high), np.minimum(np.maximum(x, low), high)
        assert (type(found), str(found)) == (type(expected), str(expected))


def test_where():
    for arguments in itertools.product([True, np.False_], [*NUMBERS, True], [*NUMBERS, False]):
        found, expected = where(*arguments), np.where(*arguments)[()]
        assert (type(found), str(found)) == (type(expected), str(expected))
