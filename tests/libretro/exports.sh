#!/usr/bin/env bash
# The core stands alone, exports only its entry points, and agrees with its .info file.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need nm objdump
core=$OPL388_BUILD/libretro/.libs/opl388_libretro.so
info=$OPL388_SOURCE/libretro/player/opl388_libretro.info

nm -D --defined-only "$core" | awk '{ print $3 }' >symbols
expect_equal "the number of entry points" "$(grep -c '^retro_' symbols)" 25
expect_equal "what else is exported" "$(grep -v '^retro_' symbols || true)" ""
objdump -p "$core" | awk '$1 == "NEEDED" { print $2 }' >needed
expect_equal "what it should not need" "$(grep -iE 'sdl|opl388|sndfile|x86emu' needed || true)" ""
for library in z minizip; do
    ! grep -q -- "-l:lib$library.a" "$OPL388_BUILD/Makefile" || ! grep "^lib$library\." needed ||
        fail "lib$library was to be linked statically"
done

field() { sed -n "s/^$1 = \"\(.*\)\"/\1/p" "$info"; }
grep -qF "PACKAGE_VERSION \"$(field display_version)\"" "$OPL388_BUILD/config.h" ||
    fail "the .info file has another version"
extensions=$(field supported_extensions)
grep -q 'define HAVE_PC' "$OPL388_BUILD/config.h" || extensions=${extensions%|com|exe}
grep -q 'define HAVE_ZIP' "$OPL388_BUILD/config.h" || extensions=${extensions/|zip/}
tr '\0' '\n' <"$core" >text
grep -qaxF "$extensions" text || fail "the .info file has other extensions"
