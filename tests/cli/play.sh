#!/usr/bin/env bash
# `play`: what reaches SDL, and its screen and keys in a real terminal.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
need python3 tmux
tone 1 >tone.trace
tone 600 sb16 >long.trace
tagged_imf >song.imf

# Both inputs are heard whole and in order, and a bad one between them is passed over.
status=0
SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=heard.raw opl388 play song.imf missing tone.trace \
    --seconds 0.5 >printed 2>errors || status=$?
expect_equal "the status" "$status" 1
grep -q 'missing: No such file' errors || fail "no error: $(cat errors)"
grep -qF 'Playing Café "1"' printed || fail "no title: $(cat printed)"
for input in song.imf tone.trace; do opl388 render "$input" --seconds 0.5 --rate 48000 -o -; done >expected.raw
python3 - <<'END'
import array
heard, expected = ([frame for frame in array.array("i", open(name, "rb").read()) if frame]
                   for name in ("heard.raw", "expected.raw"))
assert len(expected) > 40000 and heard == expected, (len(heard), len(expected))
END
SDL_AUDIODRIVER=none expect_error 1 "cannot open a sound device" play tone.trace

terminal() { tmux -u -f /dev/null -S "$scratch/tmux" "$@"; }
trap 'terminal kill-server 2>/dev/null; rm -rf "$scratch"' EXIT
shows() { terminal capture-pane -p | grep -E -- "$1" >/dev/null; }
# after KEYS PATTERN
after() {
    terminal send-keys "$1"
    wait_for shows "$2"
}
run() { terminal send-keys "$1" Enter; }
state() { terminal display -p '#{alternate_on} #{cursor_flag} #{wrap_flag}'; }
is_restored() { [[ $(state) == "0 1 1" ]]; }

SDL_AUDIODRIVER=dummy HISTFILE=/dev/null terminal new-session -d -x 80 -y 24 dash -i
run "stty -g >before; opl388 play long.trace long.trace"
wait_for shows '^> 1 +A4 +\|{10}'
after Space '/ 10:00  paused'
terminal send-keys Right Right Right Right Right Right Right Right Right Right Right
after Right '%  [1-9]:[0-9]{2} / 10:00'
after 1 '^> 1 +mute'
terminal send-keys Down
after m '^> 2 +mute'
after n '2 of 2'
after p '1 of 2'
terminal send-keys C-z
wait_for is_restored
run fg
wait_for shows '^> 1 +A4'
terminal send-keys C-c
wait_for is_restored
run 'stty -g >after; opl388 render tone.trace -o a.wav; opl388 play long.trace; echo "status $?"'
wait_for shows '1 of 1'
after q 'status 0'
shows '^\[#+\] 100%' || fail "render showed no progress bar"
cmp before after
