#!/usr/bin/env bash
# The Meson project in docs/embedding.md builds, against the installed library and with a copy.
# shellcheck source=example.bash
source "$OPL388_SOURCE/tests/embedding/example.bash"
need meson ninja pkg-config

mkdir -p project/subprojects
code_block README.md c >project/host.c
code_block docs/embedding.md meson >project/meson.build

install_libraries
CFLAGS=$(configured CFLAGS) quietly meson setup --wrap-mode=nofallback installed project
quietly ninja -C installed
check_readme_example installed/host
version=$(pkg-config --modversion opl388)

rm -r root
ln -s "$OPL388_SOURCE" project/subprojects/opl388
quietly meson setup --wrap-mode=forcefallback copied project
grep -qF "opl388 found: YES $version" quietly.log || fail "meson.build does not give the version $version"
quietly ninja -C copied
check_readme_example copied/host
