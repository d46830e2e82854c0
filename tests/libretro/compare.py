"""Compares what RetroArch made with what the small front end made.

compare.py picture SHOT.png EXPECTED.ppm
compare.py sound HEARD.s16 EXPECTED.s16
"""
import array
import math
import struct
import sys
import zlib
from pathlib import Path


def paeth(left: int, above: int, corner: int) -> int:
    return min((left, above, corner), key=lambda near: abs(left + above - corner - near))


def png_as_ppm(png: bytes) -> bytes:
    width, height, depth, kind = struct.unpack(">IIBB", png[16:26])
    assert (depth, kind) == (8, 2), "the screenshot is not 24-bit"
    packed, at = b"", 8
    while at < len(png):
        size, name = struct.unpack(">I4s", png[at : at + 8])
        packed += png[at + 8 : at + 8 + size] if name == b"IDAT" else b""
        at += size + 12
    lines, stride = zlib.decompress(packed), 3 * width + 1
    ppm, above = bytearray(b"P6 %d %d 255\n" % (width, height)), bytearray(stride + 2)
    for start in range(0, len(lines), stride):
        method, row = lines[start], bytearray(3) + lines[start + 1 : start + stride]
        for i in range(3, len(row)):
            left, up = row[i - 3], above[i]
            guess = paeth(left, up, above[i - 3]) if method == 4 else (0, left, up, (left + up) // 2)[method]
            row[i] = (row[i] + guess) & 255
        ppm += row[3:]
        above = row
    return bytes(ppm)


def loudness_curve(sound: bytes, rate: float) -> list[float]:
    """The left side's level in each 50 ms. A busy machine leaves gaps, so silence is taken out."""
    samples = array.array("h", sound[: len(sound) // 4 * 4])
    left = [a for a, b in zip(samples[::2], samples[1::2]) if a or b]
    edges = [round(i * rate / 20) for i in range(int(len(left) * 20 / rate))]
    return [math.sqrt(sum(x * x for x in left[a:b]) / (b - a)) for a, b in zip(edges, edges[1:])]


def main(what: str, actual: bytes, expected: bytes) -> None:
    if what == "picture":
        assert png_as_ppm(actual) == expected, "the screenshot is not the core's picture"
        return
    heard, played = loudness_curve(actual, 48000), loudness_curve(expected, 49716)
    assert len(heard) > 0.8 * len(played) > 20, f"heard {len(heard)} of {len(played)} parts"
    error = sum(abs(a - b) for a, b in zip(heard, played)) / sum(played)
    print(f"the levels differ by {error:.2%}")
    assert error < 0.02, "RetroArch played something else"


main(sys.argv[1], Path(sys.argv[2]).read_bytes(), Path(sys.argv[3]).read_bytes())
