#!/usr/bin/env bash
# A healthy recording of Chocolate Doom gets no advice.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/doctor/common.bash"
need chocolate-doom
[[ -f /usr/share/games/doom/freedoom1.wad ]] || skip "freedoom is not installed"

HOME=$PWD XDG_DATA_HOME=$PWD SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy OPL_DRIVER=Linux \
    opl388 run --trace doom.trace -- chocolate-doom -iwad freedoom1.wad -nogui -nosfx -warp 1 1 \
    >log 2>&1 </dev/null &
game=$!
for ((tries = 0; tries < 120; tries++)); do
    sleep 0.5
    [[ ! -f doom.trace ]] || (($(grep -c ' out 389 ' doom.trace) < 1500)) || break
done
kill "$game"
wait "$game" || true

is_healthy doom.trace
says "AdLib timer test at 388: passed"
says "OPL3 test at 38a"
[[ $report =~ Notes:\ ([0-9]+) ]] || fail "the report counts no notes"
louder "the notes" "${BASH_REMATCH[1]}" 20
