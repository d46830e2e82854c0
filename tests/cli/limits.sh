#!/usr/bin/env bash
# What is past a limit is refused, and long sound is rendered, in little memory.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
need gzip

# A sanitizer reserves more address space than any limit allows.
limit_memory() {
    ! (ulimit -v "$1" && opl388 --version) >/dev/null 2>&1 || ulimit -v "$1"
}

limit_memory 1000000
vgm_header() {
    printf 'Vgm \0\0\0\0\x01\x01\0\0'
    head -c 52 /dev/zero
}
head -c 8M /dev/zero | gzip >zeros.gz
for _ in {1..200}; do cat zeros.gz; done >bomb.vgz
expect_error 1 "more than the limit of 64 MB" info bomb.vgz
expect_error 1 "larger than the limit of 64 MB" info /dev/zero
truncate -s 200M huge.imf
expect_error 1 "larger than the limit of 64 MB" info huge.imf
{ vgm_header && head -c 1M /dev/zero | tr '\0' a; } >long.vgm
expect_error 1 "limit of 24 hours" render long.vgm -o a.wav
tone 86401 >long.trace
expect_error 1 "line 12: it is longer than the limit of 24 hours" render long.trace -o a.wav
tone 1000 >tone.trace
expect_error 1 "100 loops would pass the limit" render tone.trace --loops 100 -o a.wav

limit_memory 50000
frames=$((3579545 * 1000 / 72))
expect_equal "the size of 1000 s" "$(opl388 render tone.trace -o - | wc -c)" $((frames * 4))
