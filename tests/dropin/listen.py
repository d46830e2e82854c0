"""Measures stereo 16-bit sound: a WAV, or the raw file of SDL's disk driver at --rate."""
import argparse
import array
import cmath
import math
import wave

WINDOW_SECONDS = 0.02
AUDIBLE = 100  # from trough to peak


def load(path, rate):
    if path.endswith(".wav"):
        with wave.open(path) as file:
            rate, data = file.getframerate(), file.readframes(file.getnframes())
            assert len(data) == 4 * file.getnframes(), "the header promises more than is there"
    else:
        with open(path, "rb") as file:
            data = file.read()
    return array.array("h", data[: len(data) // 4 * 4]), rate


def audible_windows(samples, rate):
    size = round(WINDOW_SECONDS * rate)
    for start in range(0, len(samples) - size, size):
        window = samples[start : start + size]
        if max(window) - min(window) > AUDIBLE:
            yield window


def tone_ms(samples, rate, hz):
    """How long most of the power is at `hz`, give or take what the rate control may do."""
    size = round(WINDOW_SECONDS * rate)
    waves = [
        [cmath.exp(2j * math.pi * hz * speed * n / rate) for n in range(size)]
        for speed in (1, 0.985, 1.015)
    ]
    count = 0
    for window in audible_windows(samples, rate):
        mean = sum(window) / size
        window = [x - mean for x in window]
        power = sum(x * x for x in window)
        count += any(
            2 * abs(sum(x * w for x, w in zip(window, each))) ** 2 / size > 0.7 * power
            for each in waves
        )
    return round(count * WINDOW_SECONDS * 1000)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=["ms", "audible-ms", "tone-ms", "peak"])
    parser.add_argument("file")
    parser.add_argument("hz", type=float, nargs="?")
    parser.add_argument("--rate", type=int, default=44100)
    parser.add_argument("--right", action="store_true")
    args = parser.parse_args()
    samples, rate = load(args.file, args.rate)
    samples = samples[args.right :: 2]
    if args.measure == "ms":
        print(round(len(samples) * 1000 / rate))
    elif args.measure == "audible-ms":
        print(round(len(list(audible_windows(samples, rate))) * WINDOW_SECONDS * 1000))
    elif args.measure == "tone-ms":
        print(tone_ms(samples, rate, args.hz))
    else:
        print(max(map(abs, samples), default=0))


if __name__ == "__main__":
    main()
