#!/usr/bin/env bash
# The card in DOSBox Staging. Debian does not package it, so $OPL388_STAGING must give its path.
export FORK=staging
readonly host_name='DOSBox Staging [^ ]+' channel=opl full_level=-206
# shellcheck source=forks.bash disable=SC2119
source "$OPL388_SOURCE/tests/dropin/forks/forks.bash"
[[ -x ${OPL388_STAGING:-} ]] || skip "set OPL388_STAGING to the path of DOSBox Staging"

# one_filter_applies NAME OPL-FILTER-OF-STOCK OPL-FILTER [FLAG...]
one_filter_applies() {
    enter "filter-$1"
    assemble_here treble
    configure 'sblaster sbtype=sbpro2' "sblaster opl_filter=$2" -- treble
    SDL_DISKAUDIOFILE=stock.s16 "${dosbox[@]}" >log 2>&1
    configure 'sblaster sbtype=sbpro2' "sblaster opl_filter=$3" -- treble
    play "${@:4}"
    local -ri stock=$(listen level stock.s16 6600)
    expect_between "$1: stock Staging's level" "$stock" -400 0
    expect_between "$1: the card's level" "$(listen level heard.s16 6600)" $((stock - 8)) $((stock + 8))
}

# The card's note is the same on both sides, and ends at once.
effects_apply() {
    enter effects
    assemble level
    assemble reads -DROUNDS=20
    heard_with() {
        configure "mixer $1" 'cpu cpu_cycles=3000' -- level 'reads > nul'
        play --read-cost 10
    }
    heard_with reverb=off
    local -ri dry_ms=$(listen audible-ms heard.s16)
    expect_between "the dry ms that differ between the sides" "$(listen audible-ms heard.s16 --apart)" 0 60
    heard_with reverb=huge
    expect_between "the ms with reverb" "$(listen audible-ms heard.s16)" $((dry_ms + 300)) 100000
    heard_with chorus=strong
    expect_between "the ms of chorus" "$(listen audible-ms heard.s16 --apart)" 300 100000
}

captures_hold_the_card() {
    enter captures
    local -r ctrl=224 f6=63 f9=66
    assemble siren -DHALVES=3
    assemble reads -DROUNDS=5
    printf 'hand_caprawopl "key %s"\nhand_recwave "key %s mod1"\nmod_1 "key %s"\n' $f9 $f6 $ctrl >keys.map
    configure "sdl mapperfile=$PWD/keys.map" 'capture capture_dir=kept' 'cpu cpu_cycles=3000' -- \
        "echo $f9 > press" 'reads > nul' "echo $ctrl $f6 > press" 'reads > nul' siren \
        "echo $ctrl $f6 > press" 'reads > nul'
    : >PRESS
    play_as_user --gain -6
    expect_between "the captured level" "$(listen level kept/*.wav 1000)" -276 -256
    opl388 render kept/*.dro -o dro.wav
    expect_between "the DRO's ms of 1500 Hz" "$(listen tone-ms dro.wav 1500)" 440 540
}

# The module is found beside the drop-in, wherever that is, even after Staging has changed folder.
the_module_moves_with_the_dropin() {
    enter moved
    configure --
    mkdir 'new place' links
    cp "$dropin" 'new place'
    ln -s '../new place/libopl388-preload.so' links
    run_moved() { LD_PRELOAD="$sanitizer links/libopl388-preload.so" "${dosbox[@]}" --working-dir "$PWD/links" --conf "$PWD/dosbox.conf" >log 2>err; }
    run_moved
    expect_text err 'keeps its own FM: libopl388-staging.so is not installed beside the drop-in'
    cp "${dropin%/*}/libopl388-staging.so" 'new place'
    run_moved
    expect_text err 'has the card'
}

# At a fixed speed the governor's counter is never cleared, so it ends as the sum of the charges:
# 40000 reads of 10 us at 50000 cycles a millisecond.
the_governor_is_told() {
    enter governor
    assemble reads -DROUNDS=10
    configure 'cpu cpu_cycles=50000' -- 'reads > nul'
    play_as_user --read-cost 10
    expect_between "the cycles charged" "$(sed -n 's/^io delay: //p' log)" 19400000 20400000
}

at_once one_filter_applies auto auto auto
at_once one_filter_applies off off off
at_once one_filter_applies custom 'lpf 2 3000' 'lpf 2 3000'
at_once one_filter_applies chosen auto auto --card sbpro2
await_all
at_once one_filter_applies cards-own auto off --card sbpro2
at_once effects_apply
at_once captures_hold_the_card
at_once the_module_moves_with_the_dropin
await_all
at_once is_left_to_the_host esfm ESFM 'sblaster sbtype=ess'
at_once a_section_is_for_its_game_alone 'sdl window_titlebar=program=none'
at_once the_governor_is_told
at_once changes_in_the_guest_are_followed rem
at_once reads_cost_their_time 'cpu cpu_cycles=50000'
await_all
run_shared_cases
