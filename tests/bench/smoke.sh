#!/usr/bin/env bash
# The benchmark runs to its end, and agrees with the oracle on what it timed. No time is judged.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"

"$OPL388_BUILD/tests/bench/bench" 1 1 | tee table
grep -Eq '^\| \*\*Dense.* [0-9.]+, +[0-9.]+x \|$' table || fail "the table has no dense row"
