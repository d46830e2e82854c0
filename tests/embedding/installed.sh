#!/usr/bin/env bash
# The example back end builds against the installed library, through pkg-config, and plays.
# shellcheck source=example.bash
source "$OPL388_SOURCE/tests/embedding/example.bash"
need pkg-config

(($(wc -l <"$example/backend.c") < 100)) || fail "the back end has grown to 100 lines"

install_libraries
link=()
[[ -f $LD_LIBRARY_PATH/libopl388.so ]] || link=(--static)

read -ra flags < <(pkg-config "${link[@]}" --cflags --libs opl388)
build_example emulator "${flags[@]}"
for card in adlib sb sbpro1 sbpro2 sb16; do
    check_example ./emulator $card 48000
done
check_example ./emulator sb16 44100

if ./emulator gus 2>error.txt; then
    fail "an unknown card was accepted"
fi
grep -q '^emulator: .' error.txt || fail "an unknown card was not explained"

if [[ -f $LD_LIBRARY_PATH/libopl388.a ]]; then
    expect_equal "the names that could clash with a host's" "$(names_beside opl388_ "$LD_LIBRARY_PATH/libopl388.a")" ""
    read -ra flags < <(pkg-config --static --cflags --libs opl388)
    build_example emulator-static "${flags[@]/#-lopl388/-l:libopl388.a}"
    LD_LIBRARY_PATH='' check_example ./emulator-static sb16 48000
fi

if [[ -f $OPL388_BUILD/libopl388-nuked.la ]]; then
    read -ra flags < <(pkg-config "${link[@]}" --cflags --libs opl388-nuked)
    sed 's|"src/nuked/\(.*\)"|<\1>|' "$OPL388_SOURCE/tests/embedding/relinked.c" >relinked.c
    "${compiler[@]}" -std=c99 -pedantic -Werror -o relinked relinked.c "${flags[@]}"
    expect_equal "the peak of a note on libopl388-nuked" "$(./relinked)" 4084
fi
