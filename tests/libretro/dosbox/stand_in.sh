#!/usr/bin/env bash
# The core round the stand-in: the scenarios, where it looks for Pure, and what it says if it fails.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/libretro/dosbox/common.bash"
need python3 nm objdump

export OPL388_DOSBOX_CORE=$stand_in
"$built/scenarios" "$core" .

# ---- A stored state of each version ----

# It was saved as tone.com began, and its padding was cut off. Pure's registers alone would be silent.
play "$core" load tune.com run 5 restore "$here/state-1" run 80
expect_equal "the message after the stored state" "$message" ""
expect_tone 1205 1000

# ---- The library and its .info file ----

expect_equal "the exports" "$(nm -D --defined-only "$core" | grep -c ' retro_')" 25
expect_equal "the other exports" "$(nm -D --defined-only "$core" | grep -v ' retro_' || true)" ""
expect_equal "what it needs beside the C library" "$(objdump -p "$core" | awk '$1 == "NEEDED" { print $2 }' |
    grep -vE '^(lib(c|m|dl|asan|ubsan|gcc_s|resolv)\.so|ld-linux)' || true)" ""
field() { sed -n "s/^$1 = \"\(.*\)\"/\1/p" "$info"; }
grep -qF "PACKAGE_VERSION \"$(field display_version)\"" "$OPL388_BUILD/config.h" ||
    fail "the .info file has another version"
tr '\0' '\n' <"$core" >text
grep -qaxF "$(field supported_extensions)" text || fail "the .info file has other extensions"

# ---- A failed check leaves the game with the stand-in's own FM, a buzz at 1000 Hz ----

causes=("" "tables of port handlers were" "clock was" "mixer was")
for fault in 1 2 3; do
    play "$core" set stand_in_fault $fault load tune.com run 40 save state restore state
    expect_message "DOSBox Pure keeps its own FM: its ${causes[fault]} not found"
    expect_tone 1000 400
done

# ---- Finding Pure ----

unset OPL388_DOSBOX_CORE
mkdir ours
cp "$core" ours/
readonly copy=ours/${core##*/} file=dosbox_pure_libretro.so

play "$copy" load tune.com run 40
expect_message "DOSBox Pure is missing"
expect_message "Core Downloader"
expect_equal "the peak without Pure" "$(measure peak)" 0

# expect_found_in FOLDER
expect_found_in() {
    mkdir -p "$1"
    cp "$stand_in" "$1/$file"
    play "$copy" load tune.com run 40
    expect_equal "the message with Pure in $1" "$message" ""
    expect_tone 440 400
    rm "$1/$file"
}
expect_found_in ours
PLAY_CORE_PATH="$PWD/cœurs à moi" expect_found_in "cœurs à moi"
PLAY_CORE_PATH=$PWD/listed/core.so expect_found_in listed
PLAY_SYSTEM_FOLDER=$PWD/portable/system/ expect_found_in portable/cores
XDG_CONFIG_HOME=$PWD/xdg expect_found_in xdg/retroarch/cores
expect_found_in .config/retroarch/cores

# expect_refused PATH MESSAGE
expect_refused() {
    OPL388_DOSBOX_CORE=$1 play "$copy" load tune.com run 2
    expect_message "$2"
}
echo "This is no library." >text.so
expect_refused nowhere.so "OPL388_DOSBOX_CORE names nowhere.so, which is not a file"
expect_refused text.so "text.so: "
expect_refused "$OPL388_BUILD/.libs/libopl388.so" "is not a libretro core"
expect_refused "$copy" "is this core, not DOSBox Pure"
