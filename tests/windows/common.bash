# shellcheck shell=bash
# Sourced by the tests that scripts/check-windows runs under Wine. It unpacks the zip in $zip.
# shellcheck source=../dropin/common.bash
source "$OPL388_SOURCE/tests/dropin/common.bash"
need wine unzip i686-w64-mingw32-gcc

export LC_ALL=C.UTF-8
readonly zip="$PWD/the zïp" sources=$OPL388_SOURCE/tests/windows
unzip -q "$OPL388_BUILD/opl388-windows.zip" -d "$zip"

exe() { wine "$zip/opl388.exe" "$@"; }

# stand_in FOLDER [VERSION]: makes what passes for a DOSBox, with an SDL and an SDL_net of its own.
stand_in() {
    local -r made=$scratch/stand-in-${2:-0.74-3}
    local -ra compile=(i686-w64-mingw32-gcc "$sources/stand_in.c")
    if [[ ! -d $made ]]; then
        mkdir "$made"
        "${compile[@]}" -DAS_SDL -shared -o "$made/SDL.dll"
        "${compile[@]}" -DAS_SDL_NET -shared -o "$made/SDL_net.dll"
        "${compile[@]}" -DDOSBOX_VERSION="\"${2:-0.74-3}\"" -o "$made/DOSBox.exe" "$made"/*.dll
    fi
    mkdir -p "$1"
    cp -p "$made"/* "$1"
}
