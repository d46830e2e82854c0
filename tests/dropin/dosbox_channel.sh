#!/usr/bin/env bash
# The card as a channel of DOSBox's mixer: captures, delay, pitch, and resets.
# shellcheck source=common.bash disable=SC2119
source "$OPL388_SOURCE/tests/dropin/common.bash"
need nasm "${dosbox[0]}" cc

# DOSBox's captures run on emulated time, so they show the delay whatever the machine's load.
captures_hold_the_card_on_time() {
    enter captures
    local -r alt=308 ctrl=306 f5=286 f6=287
    shim keys
    assemble siren -DHALVES=2 -DSPEAKER
    assemble reads -DROUNDS=50
    mkdir kept
    configure 'dosbox captures=kept' 'cpu cycles=3000' 'sdl usescancodes=false' -- 'reads > nul' siren
    export KEYS="100:+$ctrl 100:+$f6 101:-$f6 102:+$alt 102:+$f5 103:-$f5
                 1300:+$f5 1301:-$f5 1302:-$alt 1302:-$ctrl"
    LD_PRELOAD=$PWD/keys.so "${dosbox[@]}" >log 2>&1
    local -ri stock_us=$(listen delay-us kept/*.wav)
    rm kept/*
    LD_PRELOAD=$PWD/keys.so play --gain -6
    expect_between "the captured level" "$(listen level kept/*.wav 1000 --apart)" -190 -172
    expect_between "the us after DOSBox's own FM" $(($(listen delay-us kept/*.wav) - stock_us)) 0 1999
    expect_between "the video's ms of 1500 Hz" "$(listen tone-ms kept/*.avi 1500 --apart)" 200 700
}

dro_holds_the_writes() {
    enter dro
    local -r alt=308 ctrl=306 f7=288
    shim keys
    assemble siren -DHALVES=3
    mkdir kept
    configure 'dosbox captures=kept' 'cpu cycles=3000' 'sdl usescancodes=false' -- siren siren
    KEYS="100:+$ctrl 100:+$alt 100:+$f7 101:-$f7 102:-$alt 102:-$ctrl" LD_PRELOAD=$PWD/keys.so play
    opl388 render kept/*.dro -o dro.wav
    expect_between "the DRO's ms of 1500 Hz" "$(listen tone-ms dro.wav 1500)" 460 1040
}

# Following the device by playing faster or slower would be 17 cents.
pitch_holds() {
    enter "device-$1"
    assemble level -DTICKS=110
    configure 'cpu cycles=3000' -- level
    "$python" "$here/device.py" heard.s16 "$1" opl388 run -- "${dosbox[@]}" >log 2>&1
    expect_between "the tenths of a cent at $1" "$(listen cents heard.s16 439.99)" 0 20
}

config_set_stops_a_note() {
    enter reset
    assemble level -DHANG
    cp LEVEL.COM HANG.COM
    assemble reads -DROUNDS=50
    configure 'cpu cycles=3000' -- hang 'config -set "sblaster irq=5"' 'reads > nul'
    play --read-cost 5
    expect_between "the WAV's ms" "$(listen ms card.wav)" 1800 4000
    expect_between "the WAV's audible ms" "$(listen audible-ms card.wav)" 900 1100
}

# Without FM DOSBox has no such channel, so the card brings one, which MIXER can set.
is_heard_without_dosboxs_fm() {
    enter added
    keep_sound 23
    assemble level
    configure 'sblaster oplmode=none' -- 'mixer fm 50 /noshow' level \
        'config -set "sblaster oplmode=opl2"' 'mixer > channels.txt'
    play --card adlib
    expect_between "the level" "$(listen level heard.s16 440)" -190 -172
    expect_equal "the FM channels" "$(grep -c '^FM' CHANNELS.TXT)" 1
}

# At a fixed speed the governor's counter is never cleared, so it ends as the sum of the charges:
# 200000 reads of 10 us at 50000 cycles a millisecond. DOSBox's own would be a tenth of that.
governor_is_told() {
    enter governor
    shim spy
    assemble reads -DROUNDS=50
    configure 'cpu cycles=50000' -- 'reads > nul'
    counters() {
        OPL388_READ_COST=$1 SPY_LEAST=97000000 SPY_MOST=100500000 \
            LD_PRELOAD="$sanitizer $dropin $PWD/spy.so" "${dosbox[@]}" 2>err | sed -n 's/^variables: //p'
    }
    expect_equal "the counters of the charges" $(($(counters 10) - $(counters 1))) 1
}

at_once captures_hold_the_card_on_time
at_once dro_holds_the_writes
at_once config_set_stops_a_note
at_once is_heard_without_dosboxs_fm
at_once governor_is_told
await_all
at_once pitch_holds 1.01
at_once pitch_holds 0.99
await_all
