#!/usr/bin/env bash
# Real RetroArch, without a display: what it shows and what it plays.
# shellcheck source=../../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need retroarch dbus-run-session python3
play=$OPL388_BUILD/tests/libretro/play
core=$OPL388_BUILD/libretro/.libs/opl388_libretro.so
! grep -qa '__[a-z]*san_init' "$core" || skip "RetroArch cannot load a sanitized core"
frames=180

# RetroArch offers run-ahead only to a core whose .info file it has found.
mkdir cores
cp "$core" "$OPL388_SOURCE/libretro/player/opl388_libretro.info" cores
core=$PWD/cores/opl388_libretro.so

# in_retroarch CONTENT SETTING... compares its screenshot with the small front end's picture.
in_retroarch() {
    printf '%s\n' {video,input,menu}'_driver = "null"' 'audio_driver = "sdl2"' \
        'video_gpu_screenshot = "false"' 'config_save_on_exit = "false"' "${@:2}" \
        libretro_{directory,info_path}" = \"$PWD/cores\"" >retroarch.cfg
    rm -f heard.s16 shot.png
    HOME=$PWD XDG_CONFIG_HOME=$PWD SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=heard.s16 \
        timeout 120 dbus-run-session -- retroarch --verbose -c retroarch.cfg -L "$core" "$1" \
        --max-frames=$frames --max-frames-ss --max-frames-ss-path=shot.png >log 2>&1 ||
        fail "RetroArch ended badly: $(tail -n 20 log)"
    "$play" "$core" load "$1" run $((frames + ${ahead:-0})) picture expected.ppm >expected.s16
    python3 "$OPL388_SOURCE/tests/libretro/compare.py" picture shot.png expected.ppm
}

"$play" tune sb16 4 >tune.trace
echo tune.trace >list.m3u
album=list.m3u
if grep -q 'define HAVE_ZIP' "$OPL388_BUILD/config.h"; then
    album=album.zip
    python3 -m zipfile -c $album tune.trace list.m3u
fi
in_retroarch "$PWD/$album"
python3 "$OPL388_SOURCE/tests/libretro/compare.py" sound heard.s16 expected.s16

ahead=2 in_retroarch "$PWD/tune.trace" {rewind_enable,run_ahead_enabled}' = "true"' \
    'run_ahead_frames = "2"'

if [[ -f $OPL388_BUILD/examples/demo.com ]] && grep -q 'define HAVE_PC' "$OPL388_BUILD/config.h"; then
    in_retroarch "$OPL388_BUILD/examples/demo.com"
fi
