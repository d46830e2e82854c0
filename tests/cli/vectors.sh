#!/usr/bin/env bash
# `render --exact` gives each vector's samples, and `trace` its reads.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
need python3

declare -i count=0
for trace in "$OPL388_SOURCE"/tests/vectors/*/*.trace; do
    opl388 render --exact "$trace" -o "$count.s16"
    channels=1
    [[ $trace != */ymf262/* ]] || channels=2
    echo "$count.s16 $channels ${trace%.trace}.crc" >>rendered
    sed -e 's/ *#.*//' -e '/^$/d' "$trace" >expected.trace
    sed -E 's/( in [0-9a-f]+) .*/\1/' expected.trace | opl388 trace - | cmp - expected.trace ||
        fail "the trace of $trace differs"
    count+=1
done
expect_equal "the number of vectors" "$count" 67

python3 - <<'END'
import zlib
for line in open("rendered"):
    samples, channels, crcs = line.rstrip("\n").split(" ", 2)
    data, block = open(samples, "rb").read(), 2048 * int(channels)
    found = [f"{zlib.crc32(data[at:at + block]):08x}" for at in range(0, len(data), block)]
    assert found == open(crcs).read().split(), crcs
END
