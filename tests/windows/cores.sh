#!/usr/bin/env bash
# Both libretro cores from the zip. OPL388_WINDOWS_PURE names a Windows build of DOSBox Pure.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/windows/common.bash"
need nasm

readonly cores=$zip/retroarch/cores tools=tests/libretro/dosbox
readonly cross=$OPL388_BUILD/variants/windows-x86_64
make -s -C "$cross" $tools/{play.exe,scenarios.exe,stand_in_libretro.la} >make.log 2>&1 || fail "$(<make.log)"

opl388 render "$OPL388_SOURCE/tests/vectors/ymf262/12_rhythm.trace" -o drums.vgm
gzip drums.vgm
cp "$cores/opl388_libretro.dll" .
wine "$cross/$tools/play.exe" opl388_libretro.dll windows.s16 load drums.vgm.gz run 12
make -s -C "$OPL388_BUILD" $tools/play >make.log 2>&1 || fail "$(<make.log)"
"$OPL388_BUILD/$tools/play" "$OPL388_BUILD/libretro/.libs/opl388_libretro.so" linux.s16 load drums.vgm.gz run 12
expect_between "the music core's audible ms" "$(listen audible-ms windows.s16 --rate 48000)" 100 220
cmp windows.s16 linux.s16 || fail "the music core does not sound as it does on Linux"

mkdir games
for source in "$OPL388_SOURCE"/{"$tools"/*.asm,tests/dropin/tone.asm}; do
    nasm -f bin -I "$OPL388_SOURCE/examples/" -o "games/$(basename "$source" .asm).com" "$source"
done
mkdir games/alone
cp games/tone.com games/alone
cp "$cores/opl388_dosbox_libretro.dll" .
for pure in "$cross/$tools/.libs/stand_in_libretro.dll" ${OPL388_WINDOWS_PURE:+"$OPL388_WINDOWS_PURE"}; do
    OPL388_DOSBOX_CORE=$pure wine "$cross/$tools/scenarios.exe" opl388_dosbox_libretro.dll games ||
        fail "the DOSBox core failed round $pure"
done
[[ ${OPL388_WINDOWS_PURE:-} ]] || echo "skipped: cores.sh: OPL388_WINDOWS_PURE does not name DOSBox Pure"
