#!/usr/bin/env bash
# DOSBox is paused, hurried, killed, and runs out of disk.
# shellcheck source=common.bash disable=SC2119
source "$OPL388_SOURCE/tests/dropin/common.bash"
need nasm "${dosbox[0]}" cc
keep_sound 23

# Emulated time is all that the WAV knows, so none of this may show there.
pause_fast_forward_and_cycle_keys() {
    enter keys
    local -r alt=308 ctrl=306 pause=19 f12=293
    shim keys
    assemble siren -DHALVES=24
    configure 'cpu cycles=3000' 'cpu cycleup=5000' 'sdl usescancodes=false' -- 'siren > said.txt'
    KEYS="1500:+$alt 1500:+$pause 1510:+$pause 1520:-$pause 1520:-$alt
          2000:+$ctrl 2000:+$f12 2010:-$f12 2010:-$ctrl
          2500:+$alt 2500:+$f12 11000:-$f12 11000:-$alt" LD_PRELOAD=$PWD/keys.so play
    expect_text log paused
    expect_text card.trace '125 in ' # at 8000 cycles, each takes 125 ns
    expect_text SAID.TXT played
    expect_whole_trace card.trace
    expect_between "the WAV's audible ms" "$(listen audible-ms card.wav)" 11960 12060
    expect_between "the WAV's ms of 1500 Hz" "$(listen tone-ms card.wav 1500)" 5700 6100
    tail -c 200000 heard.s16 >last.s16
    expect_between "the audible ms near the end" "$(listen audible-ms last.s16)" 40 2000
}

is_longer_than() { (($(stat -c %s "$1") > $2)); }

killed() {
    enter killed
    assemble siren -DHALVES=1000
    configure -- siren
    opl388 run --trace card.trace --wav card.wav -- sh -c 'echo $$ >pid; exec dosbox' >log 2>&1 &
    await_true is_longer_than card.wav 250000
    kill -KILL "$(<pid)"
    expect_status 137 wait $!
    expect_between "the WAV's audible ms" "$(listen audible-ms card.wav)" 800 100000
    opl388 render card.trace -o rendered.wav 2>err
    expect_text err 'card.trace'
    expect_between "the trace's audible ms" "$(listen audible-ms rendered.wav)" 400 100000
}

# The limit on a file's size stands in for a disk that fills, and also raises a fatal signal.
disk_fills() {
    enter filling
    assemble tone
    configure -- tone 'echo played > said.txt'
    (ulimit -f 150 && SDL_AUDIODRIVER=dummy play)
    expect_text SAID.TXT played
    expect_equal "the warnings" "$(grep -c 'card\.\(wav\|trace\): the recording stops here' err)" 2
    expect_between "the WAV's ms" "$(listen ms card.wav)" 700 780
    expect_equal "the WAV's size" "$(stat -c %s card.wav)" $((44 + $(od -An -j40 -N4 -tu4 card.wav)))
    expect_replay card.trace
}

disk_is_full() {
    enter full
    assemble siren -DHALVES=2
    configure -- siren
    ln -s /dev/full card.trace
    play
    expect_equal "the warnings" "$(grep -c 'card.trace.*No space left on device' err)" 1
    expect_between "the WAV's audible ms" "$(listen audible-ms card.wav)" 980 1060
}

# Only the processes with a card record, and the second spares the first one's files.
twice_behind_wrappers() {
    enter wrapped
    assemble siren -DHALVES=1
    configure -- siren
    mkdir out
    cd out
    opl388 run --wav card.wav -- timeout 200 sh -c 'cd .. && dosbox && dosbox && /bin/true' >log 2>err
    expect_between "the first WAV's ms of 1000 Hz" "$(listen tone-ms card.wav 1000)" 460 520
    expect_between "the second WAV's" "$(listen tone-ms card-2.wav 1000)" 460 520
    ! grep 'no card' err || fail "the card was not noticed"
}

at_once pause_fast_forward_and_cycle_keys
at_once killed
at_once disk_fills
at_once disk_is_full
at_once twice_behind_wrappers
await_all
