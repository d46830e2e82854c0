# shellcheck shell=bash
# For the doctor's tests: ways to write a trace, to read the report, and to measure the sound.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"

declare -i now=0 # microseconds

begin() {
    now=0
    printf 'opl388-trace 1\ncard %s\nclock 1000000\n' "$1"
}

pause() { now+=$1; }
finish() { echo "$((now + $1)) end"; }

# access in|out PORT [VALUE]
access() {
    echo "$((now += 1)) $*"
}

# put PORT REGISTER=VALUE...: with the waits of a YM3812.
put() {
    local port=$1 data_port pair
    printf -v data_port %x $((0x$port + 1))
    for pair in "${@:2}"; do
        access out "$port" "${pair%=*}"
        pause 5
        access out "$data_port" "${pair#*=}"
        pause 30
    done
}

# A sustained tone on channel 0, or with a second argument on channel 1.
organ() {
    if (($# == 1)); then put "$1" 23=21 63=f0 83=0f c0=30; else put "$1" 24=21 64=f0 84=0f c1=30; fi
}

# examine ARGUMENT...: keeps the doctor's report, on one line, for says and advises.
examine() {
    examined=$*
    report=$(opl388 doctor "$@" | tr -s ' \n' ' ')
}

says() {
    [[ $report == *"$1"* ]] || fail "doctor $examined does not say '$1': $report"
}

# advises FLAG...: these flags and no others, in this order.
advises() {
    expect_equal "the advice of doctor $examined" "$(grep -oE -- '--[a-z-]+( [0-9.]+[0-9]| (sb|adlib|msx)[a-z0-9]*)?' <<<"$report" | xargs)" "$*"
}

is_healthy() {
    examine "$@"
    says "No trouble found."
    advises ""
}

# peak FROM_MS TO_MS ARGUMENT...: the largest sample, on either side, in that part of the render.
peak() {
    opl388 render -o - --rate 48000 "${@:3}" 2>/dev/null >sound.s16
    od -An -v -td2 -w2 -j $(($1 * 192)) -N $((($2 - $1) * 192)) sound.s16 |
        awk '{ v = $1 < 0 ? -$1 : $1; if (v > most) most = v } END { print most + 0 }'
}

# louder WHAT A B
louder() {
    (($2 > $3)) || fail "$1: $2 is not above $3"
}
