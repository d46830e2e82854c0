#!/usr/bin/env bash
# Linux programs that use the ports themselves: every instruction, threads, faults and forks.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/dropin/common.bash"
export OPL388_BANNER=off
need cc
cc -O1 -pthread -o ports "$here/ports.c" -ldl
ulimit -c 0

# expect_run STATUS WAY [FLAG...]
expect_run() {
    expect_status "$1" opl388 run --trace card.trace --wav card.wav "${@:3}" -- ./ports "$2"
}

expect_run 0 printer
expect_text err 'no card appeared'
[[ ! -e card.wav ]] || fail "a program with no card was recorded"

for way in forms threads faults; do
    expect_run 0 $way
    expect_equal "what was said for $way" "$(<err)" ''
    expect_whole_trace card.trace
done

expect_run 0 faults --card adlib --read-cost 10
expect_text card.trace ' in 388 c6$'
accesses card.trace | awk '$1 < busy { exit 1 } $2 == "in" { busy = $1 + 10000 }' ||
    fail "a read took less than its cost"

expect_run 139 dies
expect_between "the ms of 1000 Hz before a crash" "$(listen tone-ms card.wav 1000)" 200 60000

SDL_AUDIODRIVER=absent expect_run 0 forks
expect_text err 'will not be heard'
expect_whole_trace card.trace
expect_equal "the child's reads in the trace" "$(grep -c ' in ' card.trace)" 0
expect_between "the ms of 1000 Hz" "$(listen tone-ms card.wav 1000)" 940 60000

keep_sound 10
expect_run 0 own-sdl --banner on
expect_text err '^opl388: ports has the card: Sound Blaster 16'
expect_between "the heard ms of 1000 Hz" "$(listen tone-ms heard.s16 1000 --rate 48000)" 100 60000

# With plain LD_PRELOAD a bad variable is only a warning.
expect_status 0 env LD_PRELOAD="$sanitizer $dropin" OPL388_GAIN=$'\e[2J' ./ports forms
expect_text err "OPL388_GAIN cannot be '.x1b.2J': it must be a number.*ignoring it"

# Root gets no real port, even in a program that the drop-in is not in.
readonly raw_io_bit=17
capabilities=$(opl388 run -- sed -n 's/^CapPrm:\s*//p' /proc/self/status 2>err)
expect_equal "the right to use real ports" $((0x$capabilities >> raw_io_bit & 1)) 0
