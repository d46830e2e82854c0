# shellcheck shell=bash
# Sourced by the drop-in's script tests: ways to run DOSBox, and to judge what came of it.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need python3

readonly here=$OPL388_SOURCE/tests/dropin
readonly dropin=$OPL388_BUILD/sdlpatch/.libs/libopl388-preload.so
export HOME=$PWD SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy
unset XDG_CONFIG_HOME
# The host's command. A test of another kind of DOSBox sets this after sourcing.
declare -a dosbox=("${OPL388_DOSBOX:-dosbox}")

# A drop-in that was built with the address sanitizer needs that loaded before the host.
sanitizer=$(ldd "$dropin" | awk '/asan/ { print $3 }')
if [[ -n $sanitizer ]]; then
    export ASAN_OPTIONS=detect_leaks=0:handle_segv=0:allow_user_segv_handler=1
    mkdir tools
    cat >tools/opl388 <<END
#!/bin/sh
LD_PRELOAD="$sanitizer \${LD_PRELOAD:-}" exec "$OPL388_BUILD/src/cli/opl388" "\$@"
END
    chmod +x tools/opl388
    PATH=$PWD/tools:$PATH
elif grep -qa __asan_init "$dropin"; then
    skip "the drop-in needs a shared sanitizer library to enter a host"
fi

# The interpreter itself, since the command may be a slow wrapper.
python=$(python3 -c 'import sys; print(sys.executable)')
listen() { "$python" "$here/listen.py" "$@"; }

# expect_between WHAT ACTUAL LEAST MOST
expect_between() {
    (($2 >= $3 && $2 <= $4)) || fail "$1 is $2, not from $3 to $4"
}

# expect_text FILE PATTERN
expect_text() {
    grep -Eq -- "$2" "$1" || fail "no '$2' in $1, which begins: $(head -c 2000 "$1")"
}

# expect_status STATUS COMMAND...: its standard error goes to the file "err".
expect_status() {
    local -i status=0
    "${@:2}" 2>err || status=$?
    expect_equal "the status of '${*:2}' ($(<err))" "$status" "$1"
}

# Waits for the jobs with these process numbers, and fails if any did.
await() {
    local job
    local -i status=0
    for job; do wait "$job" || status=$?; done
    return $status
}

# at_once COMMAND...: starts a job. await_all waits for those that it has started.
declare -a started=()
at_once() {
    "$@" &
    started+=($!)
}

await_all() {
    await "${started[@]}"
    started=()
}

# await_true COMMAND...
await_true() {
    local -i tries
    for ((tries = 0; tries < 1200; tries++)); do
        ! "$@" 2>/dev/null || return 0
        sleep 0.1
    done
    fail "'$*' never came true"
}

# Makes a folder of its own for a job that runs beside others.
enter() { mkdir "$1" && cd "$1" || exit; }

# assemble GUEST [NASM-ARGUMENT...]: makes GUEST.COM from this folder's source.
assemble() {
    need nasm "${dosbox[0]}"
    nasm -f bin -Werror -I "$OPL388_SOURCE/examples/" "${@:2}" -o "${1^^}.COM" "$here/$1.asm"
}

# shim NAME: makes NAME.so from this folder's source, to preload into the host.
shim() { "${OPL388_DOSBOX_CC:-cc}" -shared -fPIC -o "$1.so" "$here/$1.c"; }

# configure "SECTION KEY=VALUE"... -- DOS-COMMAND...: writes dosbox.conf, which DOSBox looks for.
configure() {
    {
        printf '[midi]\nmididevice=none\n'
        for (( ; $# > 0; )); do
            [[ $1 != -- ]] || break
            printf '[%s]\n%s\n' "${1%% *}" "${1#* }"
            shift
        done
        printf '%s\n' '[autoexec]' 'mount c .' 'c:' steps
    } >dosbox.conf
    # `config -set` rewrites AUTOEXEC.BAT, which would lose its place if the commands were in it.
    printf '%s\r\n' "${@:2}" exit >STEPS.BAT
}

# keep_sound MS: SDL keeps what it plays in heard.s16, and waits this long after each block.
keep_sound() {
    export SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=heard.s16 SDL_DISKAUDIODELAY=$1
}

# play [FLAG...]: runs DOSBox with both recordings.
# shellcheck disable=SC2120 # the scripts that source this pass them
play() {
    opl388 run --trace card.trace --wav card.wav "$@" -- "${dosbox[@]}" >log 2>err ||
        fail "DOSBox failed: $(cat log err)"
}

accesses() { grep -E '^[0-9]+ (in|out) ' "$@"; }

# The trace, played on a new card, gives the reads that it recorded.
expect_replay() {
    opl388 trace "$1" >replayed.trace
    cmp <(accesses "$1") <(accesses replayed.trace) || fail "$1 does not replay to the same reads"
}

expect_whole_trace() {
    expect_text <(tail -n 1 "$1") '^[0-9]+ end$'
    expect_replay "$1"
}

# Every kind of DOSBox runs this job.
# shellcheck disable=SC2119
samples_come_out_as_their_tone() {
    enter tone
    assemble tone
    configure -- tone
    play
    expect_between "the WAV's ms of 1205 Hz" "$(listen tone-ms card.wav 1205)" 1900 2040
    expect_between "the heard ms of 1205 Hz" "$(listen tone-ms heard.s16 1205)" 300 10000
}
