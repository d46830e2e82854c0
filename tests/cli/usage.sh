#!/usr/bin/env bash
# Help, flags, exit statuses, and what `info` prints.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
need python3
tone 1 >tone.trace
tagged_imf >song.imf

[[ $(opl388 --version) == "opl388 "[0-9]* ]] || fail "no version"
for command in play render info trace; do
    [[ $(opl388 --help) == *"  $command "* ]] || fail "--help lacks $command"
    opl388 "$command" --help >help.txt
    grep -q -- '--read-cost N' help.txt || fail "$command --help lacks the options"
    (($(wc -L <help.txt) <= 80)) || fail "$command --help is too wide"
done

expect_error 2 "a command is needed"
expect_error 2 "unknown command 'sing'" sing
expect_error 2 "an input file is needed" info
expect_error 2 "'b' is a second" trace a b
expect_error 2 "unknown flag '--sec'" trace tone.trace --sec 1
expect_error 2 "--seconds needs a value" trace tone.trace --seconds
expect_error 2 "--json takes no value" info tone.trace --json=1
expect_error 2 "an output is needed" render tone.trace
expect_error 2 "must end in .wav" render tone.trace -o tone.mp3
expect_error 2 "cannot go with --rate" render tone.trace -o a.wav --exact --rate 44100
for bad in seconds=0 seconds=-1 seconds=nan seconds=1s loops=0 loops=1.5 rate=7999 tick-rate=0 \
    card=gus gain=999 filter=maybe simd=mmx format=mp3 start=-1 start=1:x start=1:2:3:4 mute=0 mute=19 mute=3-2 'mute=1,'; do
    expect_error 2 "--${bad%=*} needs" render tone.trace -o a.wav "--$bad"
done
expect_error 1 "missing.dro: No such file" info missing.dro
mkdir empty
expect_error 1 "empty/: it holds no music" info empty
expect_error 1 'a\x1b[m\xff: ' info $'a\e[m\xff'
sed '5s/21/zz/' tone.trace >bad.trace
expect_error 1 "bad.trace: line 5: expected a value" render bad.trace -o a.wav
[[ ! -e a.wav ]] || fail "a refused input left an output"
! opl388 trace tone.trace >/dev/full 2>errors || fail "a full disk went unnoticed"

# Each way to write a flag gives the same sound, which is not the default's.
sound() { opl388 render -o- "$@" | cksum; }
unfiltered=$(sound tone.trace --no-filter)
[[ $unfiltered != "$(sound tone.trace)" ]] || fail "--no-filter does nothing"
expect_equal "--filter=off" "$(sound --filter=off tone.trace)" "$unfiltered"
expect_equal "--filter off" "$(sound --filter --filter off tone.trace)" "$unfiltered"
cp tone.trace ./-odd
expect_equal "a name after --" "$(sound --no-filter -- -odd)" "$unfiltered"
expect_equal "a pipe" "$(sound --no-filter <(gzip <tone.trace))" "$unfiltered"

expect_equal "the card" "$(fact card tone.trace --card SB)" sb
expect_equal "an IMF's length" "$(fact seconds - --tick-rate 280 <song.imf)" 2.000
expect_equal "the author on a terminal" "$(fact author song.imf)" 'Me\x1b[2J'
opl388 info --json song.imf | python3 -c '
import json, sys
info = json.load(sys.stdin.buffer)
expected = dict(format="imf", card="adlib", seconds=1, writes=4,
                title="Caf\xe9 \"1\"", author="Me\x1b[2J", notes="a\\b\nc")
assert {key: info[key] for key in expected} == expected, info'
