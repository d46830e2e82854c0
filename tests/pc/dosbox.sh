#!/usr/bin/env bash
# The demo makes the same writes on the small PC as in DOSBox under the drop-in.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need dosbox
cp "$OPL388_BUILD/examples/demo.com" .
printf '%s\n' "[midi]" "mididevice=none" "[cpu]" "cycles=fixed 8000" \
    "[autoexec]" "mount c ." "c:" "demo" "exit" >demo.conf
HOME=$PWD SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy \
    opl388 run --trace dosbox.trace -- dosbox -conf demo.conf >log 2>&1 </dev/null || fail "$(<log)"
opl388 trace demo.com >pc.trace

writes() { awk '$2 == "out" { print $3, $4 }' "$1"; }
(($(writes pc.trace | wc -l) > 10000)) || fail "the demo wrote too little"
cmp <(writes dosbox.trace) <(writes pc.trace)
