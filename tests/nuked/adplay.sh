#!/usr/bin/env bash
# Unmodified adplay, with libopl388-nuked preloaded, plays a capture on our chip and sounds right.
# The log says how much faster that is; SONG_SECONDS=300 gives a steadier figure.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need adplay python3 sox nm

library=$OPL388_BUILD/.libs/libopl388-nuked.so
[[ -f $library ]] || skip "this build has no shared libraries"
# A sanitizer's runtime has to come first.
preload=$(ldd "$library" | awk '/libasan/ { printf "%s ", $3 }')$library
export HOME=$scratch ASAN_OPTIONS=detect_leaks=0

# play PRELOAD CAPTURE RATE OUTPUT
play() {
    LD_PRELOAD=$1 adplay --quiet --once -e nuked --16bit --stereo -f "$3" -O disk -d "$4" "$2" &>adplay.log ||
        fail "adplay: $(<adplay.log)"
}

# level SOX-ARGUMENT...: the RMS level of the input, in 16-bit steps.
level() {
    sox "$@" stat 2>&1 | awk '/^RMS +amplitude/ { printf "%d", $3 * 32768 }'
}

# cpu_ms PRELOAD: the least processor time that the song takes in five runs.
cpu_ms() {
    local TIMEFORMAT='%3U %3S'
    for _ in 1 2 3 4 5; do
        { time play "$1" song.dro 44100 /dev/null; } 2>&1
    done | awk '{ print int(1000 * ($1 + $2)) }' | sort -n | sed -n 1p
}

expect_equal "what the library exports besides OPL3_*" \
    "$(nm -D --defined-only "$library" | awk '$3 !~ /^OPL3_/ { print $3 }')" ""

python3 "$OPL388_SOURCE/tests/nuked/capture.py" song "${SONG_SECONDS:-10}" >song.dro
python3 "$OPL388_SOURCE/tests/nuked/capture.py" alias >alias.dro

# Only a chip that decodes addresses as the die does can play this note.
play "" alias.dro 49716 stock.wav
play "$preload" alias.dro 49716 ours.wav
(($(level stock.wav -n) < 5)) || fail "AdPlug's own core plays the telltale note, so it tells nothing"
(($(level ours.wav -n) > 200)) || fail "the telltale note is missing: the library did not do the work"

# At the chip's rate the two cores give nearly the same wave, on each side.
play "" song.dro 49716 stock.wav
play "$preload" song.dro 49716 ours.wav
expect_equal "the length" "$(soxi -s ours.wav)" "$(soxi -s stock.wav)"
for side in 1 2; do
    signal=$(level stock.wav -n remix $side)
    error=$(level -m -v 1 stock.wav -v -1 ours.wav -n remix $side)
    echo "side $side: level $signal, difference $error"
    ((signal > 500 && error * 10 < signal)) || fail "side $side differs from AdPlug's own core"
done

# At another rate they drift apart, so compare the level in each octave.
play "" song.dro 44100 stock.wav
play "$preload" song.dro 44100 ours.wav
for band in 100-200 200-400 400-800 800-1600 1600-3200 3200-6400; do
    expected=$(level stock.wav -n sinc -t 20 $band) actual=$(level ours.wav -n sinc -t 20 $band)
    echo "$band Hz: level $actual, against $expected"
    ((expected > 20 && actual * 100 > expected * 95 && actual * 100 < expected * 105)) ||
        fail "the level at $band Hz differs from AdPlug's own core"
done

stock_ms=$(cpu_ms "") our_ms=$(cpu_ms "$preload")
awk -v stock="$stock_ms" -v ours="$our_ms" \
    'BEGIN { printf "adplay takes %d ms, and %d ms preloaded: %.1f times as fast\n", stock, ours, stock / ours }'
