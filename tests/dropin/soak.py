"""A sound device with a clock of its own, and a judge of what the siren sounded like on it."""
import array
import fcntl
import os
import select
import statistics
import subprocess
import sys
import time

RATE, BLOCK_BYTES = 44100, 4096
LOW_HZ, HIGH_HZ = 1000, 1500
SURE_WAVES = 20


def be_device(pipe_path, speed, command):
    """Runs a command, and takes blocks from its disk driver at `speed` times the right rate."""
    os.mkfifo(pipe_path)
    pipe = os.open(pipe_path, os.O_RDONLY | os.O_NONBLOCK)
    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, BLOCK_BYTES)
    os.set_blocking(pipe, True)
    samples = array.array("h")
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
        select.select([pipe], [], [], 60)
        due = time.monotonic()
        while block := os.read(pipe, BLOCK_BYTES):
            samples.frombytes(block)
            due += len(block) / 4 / RATE / speed
            time.sleep(max(due - time.monotonic(), 0))
    return samples


def follow(samples):
    """The seconds at which the pitch went up, and those at which the wave broke."""
    rises, breaks = [], []
    last, is_up, lows, highs = None, True, 0, 0
    for n, sample in enumerate(samples):
        if sample < -1000:
            is_up = False
        elif sample > 1000 and not is_up:
            is_up = True
            hz = RATE / (n - last) if last else LOW_HZ
            if hz < LOW_HZ / 2:
                breaks.append(last / RATE)
            elif hz < (LOW_HZ + HIGH_HZ) / 2:
                lows, highs = lows + 1, 0
            else:
                highs += 1
            if highs == SURE_WAVES:  # a skip makes a short wave too, but only one
                if lows > SURE_WAVES:
                    rises.append(n / RATE)
                lows = 0
            last = n
    return rises, breaks


def main():
    samples = be_device(sys.argv[1], float(sys.argv[2]), sys.argv[3:])
    os.nice(19)
    host = samples[1::2]
    card_rises, card_gaps = follow(left - right for left, right in zip(samples[0::2], host))
    host_rises, host_gaps = follow(host)
    print(f"{len(host) / RATE:.0f} s played at {sys.argv[2]} times the right rate")
    # When the machine stalls, DOSBox's own sound breaks too.
    own_gaps = [at for at in card_gaps if not any(abs(at - other) < 0.2 for other in host_gaps)]
    print(f"gaps: {len(host_gaps)} in DOSBox's own sound, {len(card_gaps)} in the card's,"
          f" {len(own_gaps)} in the card's alone", *(f"{at:.1f}s" for at in own_gaps))
    minutes = {}
    for rise in card_rises:
        nearest = min(host_rises, key=lambda other: abs(other - rise))
        if abs(rise - nearest) < 0.25:
            minutes.setdefault(int(rise // 60), []).append(1000 * (rise - nearest))
    for minute, delays in minutes.items():
        print(f"minute {minute + 1}: the card is {statistics.median(delays):+.0f} ms behind DOSBox's"
              f" own sound ({min(delays):+.0f} to {max(delays):+.0f})")
    return bool(own_gaps) or not minutes


if __name__ == "__main__":
    sys.exit(main())
