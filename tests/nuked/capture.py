"""Writes a DOSBox capture (DRO 2.0) to standard output: capture.py song SECONDS | alias"""
import struct
import sys

OPERATORS = [0x00, 0x01, 0x02, 0x08, 0x09, 0x0A, 0x10, 0x11, 0x12]
SCALE = [0x157, 0x181, 0x1B0, 0x202, 0x241]
WAIT = None


def instrument(channel, timbre):
    bank, first = channel // 9 << 8, OPERATORS[channel % 9]
    for offset, level in ((first, 22 + timbre), (first + 3, 14)):
        yield bank | 0x20 + offset, 0x21 | timbre % 4 << 6
        yield bank | 0x40 + offset, level
        yield bank | 0x60 + offset, 0xD3
        yield bank | 0x80 + offset, 0x36
        yield bank | 0xE0 + offset, timbre % 3
    yield bank | 0xC0 + channel % 9, 1 + timbre % 3 << 4 | timbre % 5 << 1


def song(seconds):
    """All 18 channels, in stereo, with a note struck again every 50 ms."""
    yield 0x105, 1
    for channel in range(18):
        yield from instrument(channel, channel)
    for step in range(20 * seconds):
        channel, fnum = step * 7 % 18, SCALE[step * 3 % 5]
        place, high = channel // 9 << 8 | channel % 9, 2 + step % 4 << 2 | fnum >> 8
        yield 0xB0 + place, high
        yield 0xA0 + place, fnum & 255
        yield 0xB0 + place, 0x20 | high
        yield WAIT, 50


def alias():
    """A note keyed through B9, which the die takes for B7 and Nuked-OPL3 ignores."""
    yield from instrument(7, 0)
    yield 0xB9, 0x32
    yield WAIT, 250
    yield 0xB9, 0x12
    yield WAIT, 1


def encode(events):
    registers = sorted({register & 255 for register, _ in events if register is not WAIT})
    short_wait, long_wait, opl3 = 0x7E, 0x7F, 2
    pairs = b"".join(
        bytes([short_wait, value - 1])
        if register is WAIT
        else bytes([registers.index(register & 255) | register >> 8 << 7, value])
        for register, value in events
    )
    ms = sum(value for register, value in events if register is WAIT)
    header = struct.pack(
        "<8sHHII6B", b"DBRAWOPL", 2, 0, len(events), ms, opl3, 0, 0, short_wait, long_wait, len(registers)
    )
    return header + bytes(registers) + pairs


sys.stdout.buffer.write(encode(list(song(int(sys.argv[2])) if sys.argv[1] == "song" else alias())))
