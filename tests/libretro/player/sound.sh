#!/usr/bin/env bash
# The core's sound is the command's, sample for sample.
# shellcheck source=../../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need opl388
play=$OPL388_BUILD/tests/libretro/play
core=$OPL388_BUILD/libretro/.libs/opl388_libretro.so

# same_sound FILE 'CORE OPTIONS' FLAGS... compares the first two seconds.
same_sound() {
    local file=$1 options
    read -ra options <<<"$2"
    "$play" "$core" "${options[@]}" load "$file" run 180 >core.s16
    opl388 render "${reference:-$file}" -o command.s16 --seconds 2 "${@:3}" 2>errors || fail "$(cat errors)"
    (($(wc -c <command.s16) > 300000)) || fail "$file is too short to compare"
    cmp -n "$(wc -c <command.s16)" command.s16 core.s16 || fail "$file sounds different in the core ($2)"
}

for card in adlib sbpro1 sb16 msx; do
    "$play" tune $card 2 >$card.trace
    same_sound $card.trace ''
    [[ $(tr -d '\0' <core.s16 | wc -c) -gt 100000 ]] || fail "$card is silent"
done
same_sound adlib.trace 'opl388_gain=-7 opl388_card=sbpro2' --gain -7 --card sbpro2

mkdir lists
printf '%s\n' "$PWD" /dev/null ../sb16.trace >lists/on-disk.m3u
reference=sb16.trace same_sound lists/on-disk.m3u ''

if grep -q 'define HAVE_ZIP' "$OPL388_BUILD/config.h"; then
    echo 'SB16.TRACE' >list.m3u
    python3 -m zipfile -c album.zip adlib.trace sb16.trace list.m3u
    reference=sb16.trace same_sound album.zip ''
fi

if [[ -f $OPL388_BUILD/examples/demo.com ]] && grep -q 'define HAVE_PC' "$OPL388_BUILD/config.h"; then
    same_sound "$OPL388_BUILD/examples/demo.com" opl388_mhz=12 --mhz 12
fi

for file in "$OPL388_CORPUS"/captures/*; do
    [[ -f $file ]] || skip "the rest needs the corpus"
    opl388 info "$file" >/dev/null 2>&1 || continue
    same_sound "$file" ''
done
same_sound "$OPL388_CORPUS/captures/getthem.imf" opl388_tick_rate=700 --tick-rate 700
