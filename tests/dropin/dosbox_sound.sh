#!/usr/bin/env bash
# What is heard from DOSBox: sampled sound, the level, and its own sound beside the card's.
# shellcheck source=common.bash disable=SC2119
source "$OPL388_SOURCE/tests/dropin/common.bash"
keep_sound 23

stock_dosbox_cannot_play_them() {
    enter stock
    assemble tone
    configure -- tone
    "${dosbox[@]}" >log 2>&1
    expect_equal "stock DOSBox's ms of 1205 Hz" "$(listen tone-ms heard.s16 1205)" 0
}

# DOSBox's own FM would be ten times as loud as this.
only_the_card_is_heard_and_at_twice_its_level() {
    enter level
    assemble siren -DHALVES=3
    # Below 44100 Hz, Debian 13's SDL 1.2 asks for sound so unevenly that DOSBox bends every pitch.
    configure 'mixer rate=48000' -- siren
    keep_sound 21
    OPL388_GAIN=-20 LD_PRELOAD="$sanitizer $dropin" "${dosbox[@]}" >log 2>&1
    expect_between "the heard peak" "$(listen peak heard.s16)" 780 1700
    expect_between "the heard ms of 1000 Hz" "$(listen tone-ms heard.s16 1000 --rate 48000)" 100 9000
}

dosboxs_own_sound_stays() {
    enter own
    assemble siren -DHALVES=3 -DSPEAKER
    configure -- siren
    play
    expect_between "the speaker's ms" "$(listen audible-ms heard.s16 --right)" 100 9000
    expect_equal "the speaker's ms in the WAV" "$(listen audible-ms card.wav --right)" 0
}

need nasm "${dosbox[0]}"
at_once samples_come_out_as_their_tone
at_once stock_dosbox_cannot_play_them
at_once only_the_card_is_heard_and_at_twice_its_level
at_once dosboxs_own_sound_stays
await_all
