#!/usr/bin/env bash
# Another player accepts our VGMs, and plays the same note for as long.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
need adplay sox
export HOME=$PWD

for card in adlib sbpro1 sb16; do
    tone 2 "$card" | opl388 render - -o "$card.vgm"
    timeout 60 adplay --once --output disk --device "$card.wav" --16bit --stereo --freq 44100 \
        --emulator nuked "$card.vgm" >log 2>&1 || fail "adplay refused $card.vgm: $(cat log)"
    expect_near "$card's pitch" "$(measured 'Rough *freq' "$card.wav")" 440 10
    expect_near "$card's length" "$(measured Length "$card.wav")" 2 0.1
done
