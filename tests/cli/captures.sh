#!/usr/bin/env bash
# Each file in captures/ is a small copy of an oddity of real files, and must give the right sound.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
need sox
cp "$OPL388_SOURCE"/tests/cli/captures/* .

# expect_song FILE CARD SECONDS HZ [WARNING]: an HZ of - is not checked.
expect_song() {
    opl388 render "$1" -o out.wav 2>errors
    expect_equal "$1's card" "$(fact card "$1")" "$2"
    expect_near "$1's length" "$(sox --info -D out.wav)" "$3" 0.001
    sox out.wav mono.wav remix -
    [[ $4 == - ]] || expect_near "$1's pitch" "$(measured 'Rough *frequency' mono.wav)" "$4" 1
    if (($# < 5)); then
        expect_equal "the warnings about $1" "$(cat errors)" ''
    else
        grep -qF -- "$5" errors || fail "$1 is not warned of '$5': $(cat errors)"
    fi
}

# band_level LOW-HIGH: the RMS of out.wav in that band of Hz.
band_level() {
    sox out.wav band.wav sinc -t 50 "$1"
    measured 'RMS *amplitude' band.wav
}

expect_song null-command.vgm adlib 1 440
expect_song undefined-at-end.vgm adlib 1 440 'byte 65 is not a VGM command; playing up to there'
expect_song y8950-fm.vgm adlib 1 440
expect_song opl4-fm.vgm sb16 1 438
expect_song opl3l-clock.vgm sb16 1 438
expect_song dual-register-05.vgm sbpro1 1 440
expect_song dual-second-clock.vgm sbpro1 1 220
expect_song ym3526-with-ym3812.vgm sbpro1 1 -
expect_near "the YM3812's level" "$(band_level 400-480)" 0.044 0.002
expect_near "the YM3526's level" "$(band_level 840-920)" 0.044 0.002
expect_song old-dump-of-two-banks.dro sb16 1 440
expect_song old-01-in-song.dro adlib 1.01 440
expect_song unclosed.dro adlib 1 440 'never closed'
expect_song second-chip.raw sbpro1 1 440
expect_song type0-no-zeros.imf adlib 10 -
expect_song adlib-header.imf adlib 1 440
expect_equal "the title in the header" "$(fact title adlib-header.imf)" Tune
expect_song wolf-title.imf adlib 10 -
expect_equal "the length at a given rate" "$(fact seconds wolf-title.imf --tick-rate 560)" 12.500

opl388 render half-sine.raw --exact -o out.wav
expect_near "a half sine's lowest sample" "$(measured 'Minimum *amplitude' out.wav)" 0 0.001
expect_near "its highest" "$(measured 'Maximum *amplitude' out.wav)" 0.125 0.001

opl388 render ref-opll.vgm -o ref.s16
opl388 render gd3-before-data.vgm -o - | cmp - ref.s16 || fail "tags before the data are heard"

expect_error 1 'FLAC cannot hold 99432 frames a second' render null-command.vgm --rate 99432 -o a.flac
[[ ! -e a.flac ]] || fail "a FLAC was left behind"
opl388 render null-command.vgm --rate 99430 -o a.flac

tone 1 | sed '/388 63/,+1d' >no-attack.trace
expect_error 0 'it has notes, but is silent' render no-attack.trace -o out.wav
