#!/usr/bin/env bash
# Unmodified Chocolate Doom finds the card, and plays Freedoom's music on it.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/dropin/common.bash"
need chocolate-doom
readonly wad=/usr/share/games/doom/freedoom1.wad
[[ -f $wad ]] || skip "Freedoom is not installed"

has_played() { (($(listen audible-ms card.wav) >= 2500)); }

# Doom's sound device and the card's would write over each other in a file, so they share a pipe.
# With no sound effects, all that is audible there is the card's.
keep_sound 10
mkfifo heard.s16
cat heard.s16 >both.s16 &
listener=$!
exec 3>heard.s16

OPL_DRIVER=Linux XDG_DATA_HOME=$PWD opl388 run --trace card.trace --wav card.wav -- \
    stdbuf -oL chocolate-doom -iwad "$wad" -nogui -nosfx -nodraw >log 2>&1 3>&- &
doom=$!
trap 'kill -KILL $doom 2>/dev/null || true; rm -rf "$scratch"' EXIT
sleep 3
await_true has_played
kill -HUP $doom
wait $doom || true
exec 3>&-
wait $listener

expect_text log "OPL_Init: Using driver 'Linux'"
expect_replay card.trace
keys_on=$(accesses card.trace | awk '$3 == 388 && $2 == "out" { key = $4 ~ /^b[0-8]/ }
    $3 == 389 && $2 == "out" && key && $4 ~ /^[23]/ { n++ } END { print n + 0 }')
expect_between "the notes played" "$keys_on" 5 100000
expect_between "the heard audible ms" "$(listen audible-ms both.s16)" 500 1000000
