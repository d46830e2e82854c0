#!/usr/bin/env bash
# The demo in real DOSBox, on a slow processor and on the fastest.
# shellcheck source=common.bash disable=SC2119
source "$OPL388_SOURCE/tests/dropin/common.bash"
need "${dosbox[0]}"
readonly demo=$OPL388_BUILD/examples/demo.com
[[ -f $demo ]] || skip "the demo was not built"

at_cycles() {
    enter "$1"
    cp "$demo" DEMO.COM
    configure "cpu cycles=$1" -- 'demo > found.txt'
    keep_sound 23
    play
    expect_text FOUND.TXT 'Found a YMF262'
    expect_text card.trace ' in 388 c0$'
    expect_whole_trace card.trace
    accesses card.trace | awk '$2 == "out" { print $3, $4 }' >writes

    cmp <(tail -c +45 card.wav) <(opl388 render card.trace -o -) || fail "the WAV is not the trace's"
    expect_between "the WAV's audible ms" "$(listen audible-ms card.wav)" 8000 10000
    expect_between "the heard audible ms" "$(listen audible-ms heard.s16)" 2000 60000
    # The last pluck, which DOSBox's own FM turns into noise.
    expect_between "the heard ms of 263 Hz" "$(listen tone-ms heard.s16 263)" 100 10000
}

# As `make demo` runs it, with neither a display nor a sound device.
with_no_devices() {
    enter bare
    env -u DISPLAY -u SDL_VIDEODRIVER SDL_AUDIODRIVER=absent \
        "$OPL388_SOURCE/examples/run-demo" opl388 "$demo" "$PWD/demo.wav" >said
    expect_text said 'Found a YMF262'
    expect_text said "$PWD/demo.wav"
    expect_between "the WAV's audible ms" "$(listen audible-ms demo.wav)" 8000 10000
}

at_cycles 3000 &
slow=$!
with_no_devices &
bare=$!
at_cycles max &
await $slow $bare $!
cmp 3000/writes max/writes || fail "the demo's writes depend on the processor's speed"
