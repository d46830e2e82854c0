#!/usr/bin/env bash
# The core round the real DOSBox Pure: the scenarios, and what the stand-in does not have.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/libretro/dosbox/common.bash"
[[ $pure ]] || skip "OPL388_DOSBOX_CORE does not name a dosbox_pure_libretro.so"
need python3
assemble_programs

mkdir alone
cp tone.com alone
timeout 300 "$built/scenarios" "$core" "$PWD"

# expect_card HZ STEP...: only the card obeys the card's gain, and keeps the pitch.
expect_card() {
    local -i loud
    play "$core" "${@:2}"
    expect_tone "$1" 500
    loud=$(measure peak)
    play "$core" set opl388_gain -20 "${@:2}"
    (($(measure peak) < loud / 8)) || fail "the card does not play after: ${*:2}"
}

expect_card 440 load "$PWD/pmode.com" run 70

# The guest changes the Sound Blaster.
printf '%s\r\n' 'config -set "sblaster sbtype=sb2"' tune >game.bat
expect_card 220 load "$PWD/game.bat" run 70

# A zip with two programs opens the start menu.
python3 -m zipfile -c game.zip tune.com pmode.com
expect_card 440 load "$PWD/game.zip" run 40 type ^ run 70

head -c 1474560 /dev/zero | tee one.img >two.img
python3 -m zipfile -c disks.zip tune.com one.img two.img
play "$core" load "$PWD/disks.zip" run 5 disks
expect_message "2 disks"

# Each Sound Blaster, and Pure's volume for FM, gives Pure's own level to within half a decibel.
for options in "sblaster_type "{sb16,sbpro2,sbpro1,sb2} "volume_adlib 0.8" "sblaster_adlib_emu nuked"; do
    read -r key value <<<"$options"
    levels=()
    for each in "$pure" "$core"; do
        play "$each" set "dosbox_pure_$key" "$value" load "$PWD/pmode.com" run 30
        levels+=("$(measure level 440)")
    done
    ((levels[0] > -400 && levels[1] >= levels[0] - 5 && levels[1] <= levels[0] + 5)) ||
        fail "with $options, Pure's level is ${levels[0]} and the card's is ${levels[1]}"
done
