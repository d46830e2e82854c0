#!/usr/bin/env bash
# --start and --mute cut a passage, or a voice, out of the same sound.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
tone 70 >one.trace
second_voice='10 out 388 24\n11 out 389 21\n12 out 388 64\n13 out 389 f0\n14 out 388 b1\n15 out 389 2e\n'
sed "s/^700000 end/$second_voice&/" one.trace >two.trace
sound() { opl388 render --rate 8000 -o - "$@"; }

sound two.trace >whole.s16
sound two.trace --start 1:05.5 | cmp - <(tail -c +$((65500 * 32 + 1)) whole.s16)
sound two.trace --start 2 --seconds 0.25 | cmp - <(sound two.trace --seconds 2.25 | tail -c +$((2000 * 32 + 1)))
expect_error 1 '--start 70 is not before its end, at 70.000 s' render two.trace --start 70 -o a.wav
[[ ! -e a.wav ]] || fail "a passage past the end left an output"

sound one.trace --seconds 1 >one.s16
sound two.trace --seconds 1 --mute 2,drums | cmp - one.s16
! sound two.trace --seconds 1 --mute 3-18 | cmp -s - one.s16 || fail "the second voice is not heard"
expect_equal "what is left of no voices" "$(sound two.trace --seconds 1 --mute 1 --mute 2 2>&1 | tr -d '\0')" ''
expect_error 2 'cannot go with --mute' render two.trace --exact --mute 1 -o a.wav
expect_error 2 'cannot go into a VGM' render two.trace --start 1 -o a.vgm
