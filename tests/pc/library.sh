#!/usr/bin/env bash
# libx86emu is needed only for a DOS program, and may lie beside the file that loads it.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
readonly library=libx86emu.so.3 demo=$OPL388_BUILD/examples/demo.com
installed=$(PATH=$PATH:/sbin ldconfig -p | awk -v name=$library '$1 == name { path = $NF } END { print path }')
[[ $installed ]] || skip "$library is not in a system folder"

opl388 trace "$demo" --seconds 0.5 >demo.trace

# An empty file at the head of the search path hides the installed library.
mkdir hiding moved
touch hiding/$library
cp "$OPL388_BUILD/src/cli/opl388" moved/
without_library() { LD_LIBRARY_PATH=$PWD/hiding moved/opl388 "$@"; }

without_library info demo.trace >/dev/null
! without_library info "$demo" 2>error || fail "a program ran without a processor"
grep -q "install the package libx86emu3" error || fail "the message is '$(<error)'"

cp "$installed" moved/$library
without_library trace "$demo" --seconds 0.5 | cmp - demo.trace
