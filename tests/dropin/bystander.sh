#!/usr/bin/env bash
# The drop-in keeps out of the way in programs that are not hosts.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/dropin/common.bash"
need cc nm

diff <(nm -D --defined-only "$dropin" | awk '{ print $3 }' | sort) \
    <(sort "$OPL388_BUILD/sdlpatch/exports.txt") || fail "it exports more than it stands in for"

opl388 run -- cat /proc/self/maps >maps 2>err
expect_text maps libopl388-preload
! grep -E 'SDL' maps || fail "it brings large libraries with it"

cc -shared -fPIC -o new.so "$here/sdl_caller.c" -lSDL2
cc -shared -fPIC -o old.so "$here/sdl_caller.c" -l:libSDL-1.2.so.0 || skip "SDL 1.2 is not installed"
# expect_plays RTLD_MODE PLUG-IN...
expect_plays() {
    expect_status 0 opl388 run --wav card.wav -- "$python" -c '
import ctypes, os, sys
plugins = [ctypes.CDLL(name, getattr(os, sys.argv[1])) for name in sys.argv[2:]]
os._exit(not all(plugin.plays() for plugin in plugins))' "$@"
    expect_text err 'no card appeared'
}
expect_plays RTLD_GLOBAL ./old.so
expect_plays RTLD_GLOBAL ./new.so
expect_plays RTLD_LOCAL ./old.so ./new.so
[[ ! -e card.wav ]] || fail "a bystander was recorded"
