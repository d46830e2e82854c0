#!/usr/bin/env bash
# Games that reject the card. Each is a program, so a cure can be seen to change its mind.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/doctor/common.bash"
games=$OPL388_BUILD/tests/doctor/games.com

# cures GAME "FLAGS" "CURE"
cures() {
    local -a flags cure
    read -ra flags <<<"$2"
    read -ra cure <<<"$3"
    louder "$1 without $3" 20 "$(peak 0 100 "$games" "${flags[@]}" -- "$1")"
    louder "$1 with $3" "$(peak 0 100 "$games" "${flags[@]}" "${cure[@]}" -- "$1")" 1000
    is_healthy "$games" "${flags[@]}" "${cure[@]}" -- "$1"
}

# Lemmings, also from its trace.
opl388 trace "$games" --mhz 1000 -- lemmings >lemmings.trace
examine lemmings.trace
says "gave up before the timer's flag rose"
says "with 47 reads"
advises --read-cost 2.2
cures lemmings "--mhz 1000" "--read-cost 2.2"
is_healthy "$games" --mhz 8 -- lemmings

# Titus the Fox needs nothing, unless the host that recorded it raised the flag early.
is_healthy "$games" -- titus
says "showed no flag, and none was due"
opl388 trace "$games" -- titus | awk '/ in 388/ && ++reads > 500 { $4 = "c0" } 1' >titus.trace
examine titus.trace
says "raised a timer's flag early"
says "opl388 run"
advises

# Fire & Forget II
examine "$games" -- fire
says "passed. After"
says "status was c0, that of a YMF262"
advises --card adlib --card sb
cures fire "" "--card adlib"
cures fire "" "--card sb"

# Doom, without a second bank, and on a host that repeats the status there.
examine "$games" --card adlib -- doom
says "card adlib has no OPL3"
advises --card sb16 --card sbpro2
cures doom "--card adlib" "--card sb16"
says "OPL3 test at 38a: the port read ff"
opl388 trace "$games" -- doom | sed 's/in 38a ff/in 38a 00/' >doom.trace
examine doom.trace
says "stay mono"

is_healthy "$OPL388_BUILD/examples/demo.com"
says "AdLib timer test at 388: passed"
says "Sampled sound on channel"
for card in adlib sb sbpro1 sbpro2; do
    is_healthy "$OPL388_BUILD/examples/demo.com" --card "$card"
done
