#!/usr/bin/env bash
# `opl388 run` itself, with programs that are not hosts.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/dropin/common.bash"

# It exits as the program does, says in one line that no card appeared, and spares the recordings.
echo precious >old.wav
expect_status 7 opl388 run --wav old.wav --trace new.trace -- sh -c 'exit 7'
expect_text err 'no card appeared'
expect_text err 'it failed without having asked for one'
expect_equal "the lines said" "$(wc -l <err)" 1
expect_equal "the old recording" "$(<old.wav)" precious
[[ ! -e new.trace ]] || fail "an empty trace was left"
expect_equal "the program's input and arguments" \
    "$(echo in | opl388 run sh -c 'cat; echo "$@"' sh --card 'a  b' 2>err | xargs -d '\n')" 'in --card a  b'
expect_status 1 opl388 run -- ./absent
expect_text err 'absent.*No such file'
expect_status 2 opl388 run
printf '\xc3' >GAME.COM
chmod +x GAME.COM
for game in GAME.COM ./GAME.COM absent.exe; do
    expect_status 1 opl388 run $game
    expect_text err "opl388 run -- dosbox $game.*opl388 play $game"
done
printf '#!/bin/sh\nexit 5\n' >GAME.COM
expect_status 5 opl388 run ./GAME.COM

ending() { python3 -c 'import subprocess, sys; print(subprocess.call(sys.argv[1:]))' "$@" 2>err; }
expect_equal "the end of a killed program" "$(ending opl388 run -- sh -c 'kill -USR1 $$')" -10
expect_equal "the end with SIGCHLD ignored" "$(ending env --ignore-signal=CHLD opl388 run -- false)" 1

opl388 run -- sh -c 'trap "exit 42" TERM; touch ready; while sleep 0.1; do :; done' 2>/dev/null &
await_true test -e ready
kill -TERM $!
expect_status 42 wait $!

opl388 run -- sh -c 'echo $$ >pid.new; mv pid.new pid; exec sleep 1000' &
await_true test -e pid
kill -KILL $!
is_dead() { ! grep -q '^State:.[^Z]' "/proc/$1/status"; }
await_true is_dead "$(<pid)"

# Flags become variables.
variable() { opl388 run "${@:2}" -- printenv "$1" 2>err; }
expect_equal "the WAV's path" "$(variable OPL388_WAV --wav 'a b.wav')" "$(pwd -P)/a b.wav"
expect_equal "the trace's path" "$(OPL388_TRACE=t variable OPL388_TRACE)" "$(pwd -P)/t"
expect_equal "the card" "$(OPL388_CARD=sb variable OPL388_CARD --card AdLib)" adlib
expect_equal "the read cost" "$(variable OPL388_READ_COST --read-cost 2.2)" 2.2
expect_text <(LD_PRELOAD=libm.so.6 variable LD_PRELOAD) 'libm.so.6:.+'

# expect_refusal STATUS PATTERN COMMAND...: the program is not started.
expect_refusal() {
    expect_status "$1" "${@:3}" -- touch started
    expect_text err "$2"
    [[ ! -e started ]] || fail "'${*:3}' started the program"
}
expect_refusal 2 'read-cost' opl388 run --read-cost fast
expect_refusal 2 "OPL388_READ_COST cannot be 'fast': it must be a number" env OPL388_READ_COST=fast opl388 run
expect_refusal 2 'BANNER.*on or off' opl388 run --banner loud
expect_refusal 2 'OPL388_CARD.*sbpro1' env OPL388_CARD=gus opl388 run
expect_refusal 1 'absent/a.wav.*No such file' opl388 run --wav absent/a.wav
expect_refusal 1 'Is a directory' opl388 run --trace .
expect_refusal 2 'a file each' opl388 run --trace same --wav ./same
expect_refusal 2 'name of a file' opl388 run --wav -
[[ ! -e same ]] || fail "a trial file was left"

# It finds its own drop-in in a prefix that has been moved to an awkward place.
IFS=: read -r bindir libdir <<<"$OPL388_INSTALL_DIRS"
prefix="$PWD/moved here: \$LIB"
mkdir -p "$prefix$bindir" "$prefix$libdir"
cp "$OPL388_BUILD/src/cli/opl388" "$prefix$bindir"
cp "$dropin" "$prefix$libdir"
ln -s "$prefix$bindir/opl388" link
LD_PRELOAD=$sanitizer ./link run -- sh -c 'cat /proc/self/maps' >maps 2>err
grep -Fq 'moved here' maps || fail "the moved drop-in was not loaded: $(<err)"
