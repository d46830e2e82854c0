#!/usr/bin/env bash
# The ring buffer and the stream under the thread sanitizer.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need cc setarch

# The sanitizer cannot place its shadow memory under the widest address randomisation.
sanitized() { setarch --addr-no-randomize "$@"; }

echo 'int main(void) { return 0; }' >empty.c
{ cc -fsanitize=thread empty.c -o empty && sanitized ./empty; } || skip "no thread sanitizer here"

cc -std=c11 -O1 -g -fsanitize=thread -I"$OPL388_SOURCE" -o race "$OPL388_SOURCE"/tests/dropin/race.c \
    "$OPL388_SOURCE"/sdlpatch/{ring,stream}.c -pthread -lspeexdsp -lm
TSAN_OPTIONS=halt_on_error=1 sanitized ./race
