#!/usr/bin/env bash
# What a player sees of the drop-in in DOSBox: opl388.conf, the signs that it is on, and its advice.
# shellcheck source=common.bash disable=SC2119
source "$OPL388_SOURCE/tests/dropin/common.bash"
need nasm "${dosbox[0]}" cc

later_settings_override_earlier_ones() {
    enter order
    mkdir -p home/.config/opl388
    printf 'card = adlib\ngain = -6\nread-cost = loud\n' >home/.config/opl388/opl388.conf
    assemble level -DTICKS=9
    configure -- level
    expect_card_and_level() {
        HOME=$PWD/home play "${@:3}"
        expect_text err "DOSBox 0.74.* has the card: .*\($1\)"
        expect_between "the level" "$(listen level card.wav 440)" $(($2 - 8)) $(($2 + 8))
    }
    expect_card_and_level adlib -241
    expect_text err "opl388.conf: line 3: ignoring 'read-cost = loud': it must be a number"
    printf '\xef\xbb\xbfGain = "-12,0"\r\n' >opl388.conf
    expect_card_and_level adlib -301
    OPL388_GAIN=-18 expect_card_and_level sb -361 --card sb
}

a_section_is_for_its_game_alone() {
    enter sections
    assemble level -DTICKS=9
    assemble siren -DHALVES=1
    printf '[Siren.com]\ngain = -20\ntrace = siren.trace\n' | iconv -t UTF-16 >opl388.conf
    configure -- siren level
    opl388 run --wav card.wav -- "${dosbox[@]}" >log 2>err
    expect_between "the game's level" "$(listen level card.wav 1000)" -389 -373
    expect_between "the next program's level" "$(listen level card.wav 440)" -189 -173
    expect_whole_trace siren.trace
    ! grep ' out 389 44$' siren.trace || fail "the next program is in the game's trace"
}

signs_can_be_switched_off() {
    enter signs
    shim spy
    configure -- 'config -set "sblaster sbtype=sb2"'
    LD_PRELOAD="$sanitizer $dropin $PWD/spy.so" "${dosbox[@]}" >log 2>err
    expect_equal "what was said" "$(grep -c opl388 err)" 1
    expect_text log '^title: DOSBox 0.74.*Program: +MOUNT \[opl388: sb16\]$'
    expect_text <(grep ^title log | tail -n 1) '\[opl388: sb\]$'
    printf 'banner = off\ntitle = no\n' >opl388.conf
    LD_PRELOAD="$sanitizer $dropin $PWD/spy.so" "${dosbox[@]}" >log 2>err
    expect_text log '^title: DOSBox 0.74'
    ! grep opl388 log err || fail "a sign was shown"
}

an_unread_pipe_does_not_block_the_exit() {
    enter pipes
    assemble level
    configure -- level
    mkfifo unopened unread late.pipe
    exec 9<>unread
    expect_status 0 timeout 100 opl388 run --wav unread --trace unopened -- "${dosbox[@]}" >log
    expect_equal "the warnings" "$(grep -c 'nothing is reading it' err)" 2

    (await_true grep -q 'has the card' late.err && cat late.pipe >late.wav) &
    opl388 run --wav late.pipe -- "${dosbox[@]}" >log 2>late.err
    await $!
    tail -c +45 late.wav >late.s16
    expect_between "a late reader's ms" "$(listen tone-ms late.s16 440 --rate 49716)" 900 1000
}

failures_are_named() {
    enter failures
    SDL_VIDEODRIVER=absent opl388 run -- "${dosbox[@]}" >log 2>err || true
    expect_text err 'DOSBox ended before it had started its machine'
    cc -o impostor "$here/impostor.c" -l:libSDL-1.2.so.0
    expect_status 0 opl388 run -- ./impostor
    expect_equal "the refusals" "$(grep -c 'DOSBox 0.99 keeps its own FM: its tables of port handlers' err)" 1
    expect_text err 'failed the check that is named above'
}

at_once later_settings_override_earlier_ones
at_once a_section_is_for_its_game_alone
at_once signs_can_be_switched_off
at_once an_unread_pipe_does_not_block_the_exit
at_once failures_are_named
await_all
