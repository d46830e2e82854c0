#!/usr/bin/env bash
# Programs that look like DOSBox-X or DOSBox Staging, but fail a check, run on with one line said.
# shellcheck source=../common.bash
source "$OPL388_SOURCE/tests/dropin/common.bash"
need cc
readonly source=$here/forks/stranger.c

# expect_refusal PATTERN CC-ARGUMENT...
expect_refusal() {
    cc -rdynamic -o stranger "${@:2}" "$source"
    LD_PRELOAD="$sanitizer $dropin" expect_status 0 ./stranger
    expect_equal "the lines said ($(<err))" "$(wc -l <err)" 1
    expect_text err "$1"
}

expect_refusal '^opl388: DOSBox-X 1999 keeps its own FM: it does not have the ports of an IBM PC'
if [[ -f ${dropin%/*}/libopl388-staging.so ]]; then
    expect_refusal '^opl388: DOSBox Staging 9.9 keeps its own FM: .* undefined symbol: ' -DSTAGING
fi
! ldd "$dropin" | grep 'libstdc++' || [[ -n $sanitizer ]] || fail "the drop-in brings a C++ library"
