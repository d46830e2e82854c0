"""Measures stereo 16-bit sound: a WAV, an AVI, or the raw file of SDL's disk driver at --rate."""
import argparse
import array
import cmath
import math
import statistics
import wave

WINDOW_SECONDS = 0.02
AUDIBLE = 100  # from trough to peak


def sound_chunks(avi):
    at = avi.index(b"movi") + 4
    while avi[at : at + 2] in (b"00", b"01"):
        size = int.from_bytes(avi[at + 4 : at + 8], "little")
        if avi[at : at + 4] == b"01wb":
            yield avi[at + 8 : at + 8 + size]
        at += 8 + size + size % 2


def load(path, rate):
    if path.endswith(".wav"):
        with wave.open(path) as file:
            rate, data = file.getframerate(), file.readframes(file.getnframes())
            assert len(data) == 4 * file.getnframes(), "the header promises more than is there"
    else:
        with open(path, "rb") as file:
            data = file.read()
        if path.endswith(".avi"):
            data = b"".join(sound_chunks(data))
    return array.array("h", data[: len(data) // 4 * 4]), rate


def audible_windows(samples, rate):
    size = round(WINDOW_SECONDS * rate)
    for start in range(0, len(samples) - size, size):
        window = samples[start : start + size]
        if max(window) - min(window) > AUDIBLE:
            yield window


def tone_windows(samples, rate, hz):
    """The power of each window that has most of it at `hz`, give or take what a mixer may do."""
    size = round(WINDOW_SECONDS * rate)
    waves = [
        [cmath.exp(2j * math.pi * hz * speed * n / rate) for n in range(size)]
        for speed in (1, 0.985, 1.015)
    ]
    for window in audible_windows(samples, rate):
        mean = sum(window) / size
        window = [x - mean for x in window]
        power = sum(x * x for x in window)
        if any(
            2 * abs(sum(x * w for x, w in zip(window, each))) ** 2 / size > 0.7 * power
            for each in waves
        ):
            yield power / size


def level(samples, rate, hz):
    """The tone's usual level, in tenths of a decibel from a full-scale sine."""
    powers = list(tone_windows(samples, rate, hz))
    return round(100 * math.log10(2 * statistics.median(powers) / 32768**2)) if powers else -999


def cents(samples, rate, hz):
    """How far from `hz` a tone is, in tenths of a cent, for the best three quarters of the time.

    The rest is left out because a mixer that a busy machine has starved breaks all its sound."""
    waves = 20
    rises = [n + a / (a - b) for n, (a, b) in enumerate(zip(samples, samples[1:])) if a < 0 <= b and b - a > 50]
    spans = [later - first for first, later in zip(rises, rises[waves:])]
    assert len(spans) > hz, "the tone is too short"
    errors = sorted(abs(12000 * math.log2(waves * rate / span / hz)) for span in spans)
    return round(errors[len(errors) * 3 // 4])


def onset(samples):
    return next(n for n, x in enumerate(samples) if abs(x) > 5 * AUDIBLE)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure")
    parser.add_argument("file")
    parser.add_argument("hz", type=float, nargs="?")
    parser.add_argument("--rate", type=int, default=44100)
    parser.add_argument("--right", action="store_true")
    parser.add_argument("--apart", action="store_true", help="what is on the left alone")
    args = parser.parse_args()
    both, rate = load(args.file, args.rate)

    def apart():
        return [left - right for left, right in zip(both[0::2], both[1::2])]

    samples = apart() if args.apart else both[args.right :: 2]
    window_ms = WINDOW_SECONDS * 1000
    measures = {
        "ms": lambda: len(samples) * 1000 / rate,
        "audible-ms": lambda: len(list(audible_windows(samples, rate))) * window_ms,
        "tone-ms": lambda: len(list(tone_windows(samples, rate, args.hz))) * window_ms,
        "peak": lambda: max(map(abs, samples), default=0),
        "level": lambda: level(samples, rate, args.hz),
        "cents": lambda: cents(samples, rate, args.hz),
        # From the first sound on both sides to the first on the left alone.
        "delay-us": lambda: (onset(apart()) - onset(both[1::2])) * 1e6 / rate,
    }
    print(round(measures[args.measure]()))


if __name__ == "__main__":
    main()
