#!/usr/bin/env bash
# soak.bash SPEED SECONDS ["SECTION KEY=VALUE"...]: plays in DOSBox, in real time, to a sound device
# that runs at SPEED times the right rate. Prints the gaps and the delay. `make soak` runs it.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/dropin/common.bash"

assemble siren -DSPEAKER -DHALVES=$((2 * $2))
configure 'cpu cycles=3000' "${@:3}" -- siren
keep_sound 0
python3 "$here/soak.py" heard.s16 "$1" opl388 run -- dosbox
