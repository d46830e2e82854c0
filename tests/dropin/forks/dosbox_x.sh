#!/usr/bin/env bash
# The card in DOSBox-X, which is on the PATH or in $OPL388_DOSBOX_X. Debian 12 has none: see
# scripts/check-debian13.
export FORK=x
readonly host_name='DOSBox-X [0-9.]+' channel=fm full_level=-146
# shellcheck source=forks.bash disable=SC2119
source "$OPL388_SOURCE/tests/dropin/forks/forks.bash"
need "${OPL388_DOSBOX_X:-dosbox-x}"

# a_loaded_state_plays_on SBTYPE
a_loaded_state_plays_on() {
    enter "state-$1"
    assemble_here state
    configure "sblaster sbtype=$1" 'dosbox saveremark=false' 'dosbox forceloadstate=true' -- state
    play_as_user --gain -12
    expect_text <(accesses card-2.trace | tail -n 1) ' in 388 c[06]$'
    expect_between "the WAV's ms of 440 Hz" "$(listen tone-ms card.wav 440)" 600 1040
    expect_between "the WAV's ms of 880 Hz" "$(listen tone-ms card.wav 880)" 420 520
    expect_heard_level "the level after the load" 880 -120
    expect_whole_trace card.trace
    expect_whole_trace card-2.trace
}

captures_hold_the_card() {
    enter captures
    assemble siren -DHALVES=2 -DSPEAKER
    configure 'dosbox captures=kept' -- 'dx-capture /a /-v siren'
    "${dosbox[@]}" >log 2>&1
    local -ri stock_us=$(listen delay-us kept/*.wav)
    rm kept/*
    configure 'dosbox captures=kept' -- 'dx-capture /a /v /o siren'
    play --gain -6
    expect_between "the captured level" "$(listen level kept/*.wav 1000 --apart)" -216 -196
    expect_between "the us after DOSBox-X's own FM" $(($(listen delay-us kept/*.wav) - stock_us)) 0 1999
    expect_between "the video's ms of 1500 Hz" "$(listen tone-ms kept/*.avi 1500 --apart)" 400 600
    opl388 render kept/*.dro -o dro.wav
    expect_between "the DRO's ms of 1500 Hz" "$(listen tone-ms dro.wav 1500)" 440 540
}

# At a fixed speed the governor's counter is never cleared, so it ends as the sum of the charges:
# 200000 reads of 10 us at 50000 cycles a millisecond.
the_governor_is_told() {
    enter governor
    shim spy
    assemble reads -DROUNDS=50
    configure 'cpu cycles=50000' -- 'reads > nul'
    counters() {
        OPL388_READ_COST=$1 SPY_LEAST=97000000 SPY_MOST=102000000 \
            LD_PRELOAD="$sanitizer $dropin $PWD/spy.so" "${dosbox[@]}" 2>err | sed -n 's/^variables: //p'
    }
    expect_equal "the counters of the charges" $(($(counters 10) - $(counters 1))) 1
}

at_once changes_in_the_guest_are_followed reboot
at_once the_governor_is_told
at_once a_loaded_state_plays_on sb16
at_once a_loaded_state_plays_on sbpro1
at_once captures_hold_the_card
await_all
at_once is_left_to_the_host esfm ESFM 'sblaster oplmode=esfm' 'sblaster oplemu=esfmu'
at_once is_left_to_the_host pc98 PC-98 'dosbox machine=pc98'
at_once a_section_is_for_its_game_alone 'sdl showbasic=false'
at_once reads_cost_their_time 'cpu cycles=50000'
await_all
run_shared_cases
