#!/usr/bin/env bash
# The card follows DOSBox's settings and mixer, and the user's flags.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/dropin/common.bash"
assemble reads

header() { sed -nE 's/^(card|base) //p' "$1" | xargs; }

# expect_card HEADER SBLASTER-SETTING...
expect_card() {
    local -a settings=("${@:2}")
    configure "${settings[@]/#/sblaster }" --
    play
    expect_equal "the card for '${*:2}'" "$(header card.trace)" "$1"
}
expect_card sb16
expect_card sbpro2 sbtype=sbpro2
expect_card sbpro1 sbtype=sbpro1
expect_card 'sb 240' sbtype=sb2 sbbase=240
expect_card 'sbpro1 300' oplmode=dualopl2 sbbase=300
expect_card sbpro2 sbtype=sb1 oplmode=opl3
expect_card adlib sbtype=none oplmode=opl2

rm card.trace
configure 'sblaster sbtype=none' --
play
expect_text err 'DOSBox has FM turned off'
[[ ! -e card.trace ]] || fail "there is a trace, but no card"

# --card wins, even where DOSBox has none; and the quietest DOSBox is still recognised.
assemble siren -DHALVES=1
configure 'sblaster sbtype=none' 'mixer nosound=true' 'speaker pcspeaker=false' 'speaker tandy=off' \
    'speaker disney=false' -- 'siren > said.txt'
play --card adlib
expect_text SAID.TXT played
expect_text card.trace ' in 388 c6$'
expect_between "the ms of 1000 Hz" "$(listen tone-ms card.wav 1000)" 460 520

# A level of 19 in 31 is 24 dB down. The guest reads it back from DOSBox, which must hear it too.
assemble siren -DHALVES=1 -DMIXER=0x9834
configure -- 'siren > said.txt'
play
expect_text SAID.TXT played
expect_whole_trace card.trace
python3 - <<'END' || fail "the mixer was not followed"
import array, wave
left = array.array("h", wave.open("card.wav").readframes(1 << 20))[::2]
assert 240 < max(left[-10000:-5000]) < 280, max(left[-10000:-5000])
END

# expect_read_us CYCLES LEAST MOST [FLAG...]: the time for 1000 reads, by the guest's own timer.
expect_read_us() {
    configure "cpu cycles=$1" -- 'reads > ticks.bin'
    play "${@:4}"
    expect_between "the us for 1000 reads at $1 cycles" $(($(od -An -tu2 TICKS.BIN) * 250 / 1193)) "$2" "$3"
}
expect_read_us 50000 1460 1600
expect_read_us 50000 2160 2300 --read-cost 2.2
expect_read_us 3000 9960 11000 --read-cost 10

# A change of cycles leaves the card alone. A change to the Sound Blaster resets it, as it does
# DOSBox's own, and a trace is of one card from its power-on.
assemble siren -DHALVES=1
configure 'cpu cycles=3000' -- siren 'config -set "cpu cycles=90000"' siren \
    'config -set "sblaster irq=5"' siren 'config -set "sblaster sbtype=sb2"' 'siren > said.txt'
play
expect_text SAID.TXT played
expect_equal "the cards" "$(for each in card{,-2,-3}.trace; do header "$each"; done | xargs)" 'sb16 sb16 sb'
expect_equal "the probes of each" "$(grep -hc ' out 389 21$' card{,-2,-3}.trace | xargs)" '4 2 2'
expect_equal "the first access to the last" "$(accesses -m1 card-3.trace | cut -d' ' -f2-)" 'out 388 04'
for each in card{,-2,-3}.trace; do expect_whole_trace "$each"; done
expect_between "the ms of 1000 Hz" "$(listen tone-ms card.wav 1000)" 1860 2040
