# shellcheck shell=bash
# What the command's tests share: a small song, and ways to check how the command ends.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"

# tone SECONDS: a trace of one steady note of 440 Hz.
tone() {
    local -i cycle=0
    local write
    printf 'opl388-trace 1\ncard %s\nclock 10000\n' "${2:-adlib}"
    for write in 23=21 63=f0 a0=44 b0=32; do
        printf '%d out 388 %s\n%d out 389 %s\n' $((cycle++)) "${write%=*}" $((cycle++)) "${write#*=}"
    done
    echo "$(($1 * 10000)) end"
}

# The same note as an IMF of one second, with a title, an author and notes.
tagged_imf() {
    printf '\x10\0\x23\x21\0\0\x63\xf0\0\0\xa0\x44\0\0\xb0\x32\x30\x02'
    printf '\x1aCaf\x82 "1"\0Me\x1b[2J\0a\\b\nc\0'
}

# expect_error STATUS WORDS ARGUMENT...: opl388 ends so, with one line that holds the words.
expect_error() {
    local -i expected=$1 status=0
    local words=$2
    shift 2
    opl388 "$@" >printed 2>errors || status=$?
    expect_equal "the status of 'opl388 $*'" "$status" "$expected"
    expect_equal "the lines from 'opl388 $*'" "$(wc -l <errors)" 1
    grep -qF -- "$words" errors || fail "'opl388 $*' says: $(cat errors)"
}

# fact KEY ARGUMENT...: one value from `opl388 info`.
fact() {
    opl388 info "${@:2}" 2>/dev/null | sed -n "s/^$1: //p"
}

# expect_near WHAT ACTUAL EXPECTED TOLERANCE
expect_near() {
    awk -v a="$2" -v b="$3" -v t="$4" 'BEGIN { exit !(a != "" && a - b <= t && b - a <= t) }' ||
        fail "$1 is '$2', not within $4 of $3"
}

# measured WHAT SOX-INPUT...: a figure from sox's statistics, such as "Rough *frequency".
measured() {
    sox "${@:2}" -n remix 1 stat 2>&1 | sed -n "s/^$1[^:]*: *//p"
}

# wait_for COMMAND...: until it succeeds, however busy the machine is.
wait_for() {
    local -i tries
    for ((tries = 0; tries < 600; tries++)); do
        ! "$@" || return 0
        sleep 0.1
    done
    fail "waited in vain for: $*"
}
