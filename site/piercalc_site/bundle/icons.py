"""Draws the icon, a deck on two columns above a road, as SVG and as the PNGs that a home screen needs."""

import struct
import zlib

from piercalc_site.bundle.packs import Files

GRID = 32
NAVY, WHITE, GOLD = "162e51", "ffffff", "ffbe2e"
# Left, top, width, height and colour. The drawing stays within the circle that Android may crop it to.
BLOCKS = (
    (0, 0, GRID, GRID, NAVY),
    (7, 8, 18, 3, WHITE),
    (9, 11, 14, 1, WHITE),
    (10, 12, 4, 10, WHITE),
    (18, 12, 4, 10, WHITE),
    (7, 22, 18, 2, GOLD),
)
PNG_SIZES = (180, 192, 512)


def icons() -> Files:
    return {"icons/icon.svg": _svg()} | {f"icons/icon-{size}.png": _png(size) for size in PNG_SIZES}


def _svg() -> bytes:
    blocks = "".join(f'<rect x="{x}" y="{y}" width="{w}" height="{h}" fill="#{fill}"/>' for x, y, w, h, fill in BLOCKS)
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {GRID} {GRID}">{blocks}</svg>'.encode()


def _png(size: int) -> bytes:
    rows = [bytearray(3 * size) for _ in range(size)]
    for x, y, width, height, fill in BLOCKS:
        left, top, right, bottom = (round(edge * size / GRID) for edge in (x, y, x + width, y + height))
        for row in rows[top:bottom]:
            row[3 * left : 3 * right] = bytes.fromhex(fill) * (right - left)
    header = struct.pack(">IIBBBBB", size, size, 8, 2, 0, 0, 0)  # Eight bits for each of red, green and blue.
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows))
    return b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", header) + _chunk(b"IDAT", pixels) + _chunk(b"IEND", b"")


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
