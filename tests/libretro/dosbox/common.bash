# shellcheck shell=bash disable=SC2034
# What the tests of the DOSBox Pure core share. OPL388_DOSBOX_CORE names the real Pure, if any.
# shellcheck source=../../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"

readonly here=$OPL388_SOURCE/tests/libretro/dosbox built=$OPL388_BUILD/tests/libretro/dosbox
readonly core=$OPL388_BUILD/libretro/.libs/opl388_dosbox_libretro.so
readonly info=$OPL388_SOURCE/libretro/dosbox/opl388_dosbox_libretro.info
readonly stand_in=$built/.libs/stand_in_libretro.so pure=${OPL388_DOSBOX_CORE:-}
export HOME=$PWD XDG_CONFIG_HOME=

assemble_programs() {
    local source name
    need nasm
    for source in "$here"/*.asm "$OPL388_SOURCE/tests/dropin/tone.asm"; do
        name=${source##*/}
        nasm -f bin -I "$OPL388_SOURCE/examples/" -o "${name%.asm}.com" "$source"
    done
}

# play CORE STEP...: leaves the sound in heard.s16, and the last message in $message.
play() {
    message=$(timeout 120 "$built/play" "$1" heard.s16 "${@:2}" 2>log) || fail "play ${*:2}: $(<log)"
}

expect_message() {
    [[ $message == *"$1"* ]] || fail "the message is '$message', without '$1'"
}

# measure MEASURE [HZ]: of heard.s16.
measure() {
    python3 "$OPL388_SOURCE/tests/dropin/listen.py" "$1" heard.s16 "${@:2}" --rate 48000
}

# expect_tone HZ LEAST-MS [MOST-MS]
expect_tone() {
    local -i ms
    ms=$(measure tone-ms "$1")
    ((ms >= $2 && ms <= ${3:-ms})) || fail "$1 Hz lasted $ms ms, on line ${BASH_LINENO[-2]}"
}
