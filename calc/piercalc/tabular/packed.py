"""Cells as stretches of one array of bytes, which can be compared without making a string of each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from piercalc.core.maths import Num

_WORD = 8  # bytes
_LONGEST = 64  # bytes; one longer cell would make every other cost as much
_MASKS = (np.tri(_LONGEST + 1, _LONGEST, -1, np.uint8) * 255).view("<u8").T.copy()  # by word, and by a cell's length
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def padded(text: bytes) -> bytes:
    """So that a word can be read anywhere in a cell."""
    return text + bytes(_LONGEST + 1)


@dataclass(frozen=True)
class Packed:
    """One or more cells of `padded` UTF-8 text. None holds a zero byte or a line feed."""

    text: bytes
    starts: Num
    lengths: Num

    def texts(self) -> list[str]:
        if self.lengths.max() > _LONGEST:
            spans = zip(self.starts.tolist(), (self.starts + self.lengths).tolist(), strict=True)
            return [self.text[start:end].decode() for start, end in spans]
        return _decoded(self._words())

    def distinct(self) -> tuple[list[str], Num]:
        """The texts in order of first appearance, and each cell's place among them. A text can come twice."""
        rows = np.arange(len(self.starts))
        if self.lengths.max() > _LONGEST:
            return self.texts(), rows
        words, bits = self._words(), len(rows).bit_length() + 1
        slots = (_hashes(words) >> np.uint64(64 - bits)).astype(np.intp)
        first = np.full(1 << bits, len(rows))
        np.minimum.at(first, slots, rows)
        twins = first.take(slots)
        for word in words:  # A cell that only shares another's slot stands for itself.
            np.copyto(twins, rows, where=word.take(twins) != word)
        kept = np.flatnonzero(twins == rows)
        rows[kept] = np.arange(len(kept))
        return _decoded([word.take(kept) for word in words]), rows.take(twins)

    def _words(self) -> list[Num]:
        """Each cell's first eight bytes, its next eight and so on, with zeros past its end."""
        count = max(-(-int(self.lengths.max()) // _WORD), 1)
        anywhere: Num = np.ndarray(len(self.text) - _LONGEST, f"V{count * _WORD}", self.text, strides=(1,))
        words = anywhere[self.starts].view("<u8")
        return [words[at::count] & _MASKS[at].take(self.lengths) for at in range(count)]


def surely_differ(lines: bytes) -> bool:
    """A quick look at whether all the lines differ. False proves nothing."""
    ends = np.append(np.flatnonzero(np.frombuffer(lines, np.uint8) == ord("\n")), len(lines))
    starts = np.append(0, ends[:-1] + 1)
    hashes = np.sort(_hashes(Packed(padded(lines), starts, np.minimum(ends - starts, _LONGEST))._words()))
    return bool((hashes[1:] != hashes[:-1]).all())


def _hashes(words: list[Num]) -> Num:
    hashes = words[0] * _MIXER
    for word in words[1:]:
        hashes = (hashes ^ hashes >> np.uint64(32) ^ word) * _MIXER
    return hashes


def _decoded(words: list[Num]) -> list[str]:
    table = np.full((len(words[0]), len(words) + 1), ord("\n"), "<u8")
    for place, word in enumerate(words):
        table[:, place] = word
    return table.tobytes().translate(None, b"\0").decode().split("\n")[:-1]
