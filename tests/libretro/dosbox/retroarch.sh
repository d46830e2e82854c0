#!/usr/bin/env bash
# Real RetroArch without a display, round the real DOSBox Pure if there is one, or else the stand-in.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/libretro/dosbox/common.bash"
need retroarch dbus-run-session python3
! grep -qa '__[a-z]*san_init' "$core" || skip "RetroArch cannot load a sanitized core"
assemble_programs

# RetroArch offers run-ahead only to a core whose .info file it has found.
unset OPL388_DOSBOX_CORE
mkdir cores states
cp "$core" "$info" cores
cp "${pure:-$stand_in}" cores/dosbox_pure_libretro.so

# in_retroarch CORE PROGRAM FRAMES SETTING...
in_retroarch() {
    printf '%s\n' {video,input,menu}'_driver = "null"' 'audio_driver = "sdl2"' \
        'config_save_on_exit = "false"' 'sort_savestates_enable = "true"' \
        "savestate_directory = \"$PWD/states\"" "${@:4}" \
        libretro_{directory,info_path}" = \"$PWD/cores\"" >retroarch.cfg
    rm -f gaps.s16
    XDG_CONFIG_HOME=$PWD SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=gaps.s16 \
        timeout 120 dbus-run-session -- retroarch --verbose -c retroarch.cfg \
        -L "$PWD/cores/$1_libretro.so" "$PWD/$2" --max-frames="$3" >log 2>&1 ||
        fail "RetroArch ended badly: $(tail -n 20 log)"
    # SDL fills in with silence whenever a busy machine is late.
    python3 -c 'import re, sys; sys.stdout.buffer.write(re.sub(rb"(\0{4}){32,}", b"", sys.stdin.buffer.read()))' \
        <gaps.s16 >heard.s16
}

in_retroarch opl388_dosbox tone.com 180
grep -q 'DOSBox Pure has the card' log || fail "the log does not name the card"
expect_tone 1205 1800 2100

readonly options=retroarch/config/DOSBox-pure/DOSBox-pure.opt
sed -i '/^dosbox_pure_savestate /s/"on"/"rewind"/' "$options"
in_retroarch opl388_dosbox tune.com 100 'rewind_enable = "true"' 'rewind_buffer_size = "104857600"'
expect_tone 440 500

# The game ends, and run-ahead goes on in Pure's menu.
in_retroarch opl388_dosbox tone.com 180 'run_ahead_enabled = "true"' 'run_ahead_secondary_instance = "false"'
! grep -i 'run-\?ahead' log || fail "run-ahead gave up"
expect_tone 1205 1800 2100

in_retroarch opl388_dosbox tune.com 100 run_ahead_{enabled,secondary_instance}' = "true"'
grep -q 'cannot run twice' log || fail "a second instance was not refused"
expect_tone 440 500

# This core finds stock Pure's options, and a state in stock Pure's folder.
# Stock Pure may crash as it is unloaded, if its thread has not yet left its code.
(in_retroarch dosbox_pure tune.com 2) 2>stock.log ||
    [[ $(tail -n 1 log) == *'Unloading core symbols'* ]] || fail "$(<stock.log)"
play cores/dosbox_pure_libretro.so load "$PWD/tune.com" run 20 save states/DOSBox-pure/tone.state.auto
sed -i '/^dosbox_pure_sblaster_adlib_mode /s/auto[^"]*/opl2/' "$options"
in_retroarch opl388_dosbox tone.com 100 'savestate_auto_load = "true"'
expect_tone 220 500
