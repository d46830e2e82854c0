"""device.py FILE SPEED COMMAND...: a sound device that runs at SPEED times the right rate.

The command plays through SDL's disk driver into the pipe FILE.pipe, and FILE keeps the sound."""
import fcntl
import os
import select
import subprocess
import sys
import time

RATE, BLOCK_BYTES = 44100, 4096


def main():
    path, speed, command = sys.argv[1], float(sys.argv[2]), sys.argv[3:]
    os.mkfifo(path + ".pipe")
    pipe = os.open(path + ".pipe", os.O_RDONLY | os.O_NONBLOCK)
    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, BLOCK_BYTES)
    os.set_blocking(pipe, True)
    driver = {"SDL_AUDIODRIVER": "disk", "SDL_DISKAUDIOFILE": path + ".pipe", "SDL_DISKAUDIODELAY": "0"}
    with open(path, "wb") as kept, subprocess.Popen(command, env=os.environ | driver) as host:
        select.select([pipe], [], [], 120)
        due = time.monotonic()
        while block := os.read(pipe, BLOCK_BYTES):
            kept.write(block)
            due += len(block) / 4 / RATE / speed
            time.sleep(max(due - time.monotonic(), 0))
    return host.returncode


if __name__ == "__main__":
    sys.exit(main())
