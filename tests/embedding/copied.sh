#!/usr/bin/env bash
# The library builds from a plain copy of its sources, by the commands in docs/embedding.md.
# shellcheck source=example.bash
source "$OPL388_SOURCE/tests/embedding/example.bash"
need cc c++ ar
compiler=(cc)

# run_recipe HEADING: runs the first shell block under that heading.
run_recipe() {
    awk -v heading="$1" '$0 == heading { found = 1 } found && /^```$/ { exit } inside { print }
        found && /^```sh$/ { inside = 1 }' "$OPL388_SOURCE/docs/embedding.md" >recipe.sh
    [[ -s recipe.sh ]] || fail "docs/embedding.md has no recipe under '$1'"
    OPL388=$OPL388_SOURCE sh -e recipe.sh
}

run_recipe "## Copying the sources into your tree"
expect_equal "the list of names that could clash with a host's" \
    "$(nm -gP --defined-only opl388/libopl388.a | awk 'NF > 1 && !/^(opl388_|o388_|__)/ { print $1 }')" ""
c++ -std=c++11 -pedantic -Wall -Wextra -Werror -Iopl388/src -o from_cpp \
    "$OPL388_SOURCE/tests/embedding/from_cpp.cpp" opl388/libopl388.a -lm
expect_equal "the peak of a note played from C++" "$(./from_cpp)" 4084

if pkg-config --exists speexdsp; then
    run_recipe "### With the resampler"
    build_example emulator -Iopl388/src opl388/libopl388.a -lspeexdsp -lm
    check_example ./emulator sb16 48000
fi
