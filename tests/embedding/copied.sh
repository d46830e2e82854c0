#!/usr/bin/env bash
# Each pair of generated files is a whole library, with no flag and no other file.
# shellcheck source=example.bash
source "$OPL388_SOURCE/tests/embedding/example.bash"
need cc c++ nm
compiler=(cc)

for name in opl388.c opl388.h opl3.c opl3.h; do
    cp "$OPL388_BUILD/share/opl388/$name" . 2>/dev/null || cp "$OPL388_SOURCE/share/opl388/$name" .
done

cc -O2 -Wall -Wextra -Werror -c opl388.c
expect_equal "the names that could clash with a host's" "$(names_beside opl388_ opl388.o)" ""

code_block README.md c >host.c
cc -O2 -Wall -Wextra -Werror host.c opl388.o -lm
check_readme_example ./a.out

build_example emulator -I. opl388.o -lm
check_example ./emulator sb16 48000

c++ -std=c++11 -pedantic -Wall -Wextra -Werror -I. -o from_cpp \
    "$OPL388_SOURCE/tests/embedding/from_cpp.cpp" opl388.o -lm
expect_equal "the peak of a note played from C++" "$(./from_cpp)" 4084

cc -O2 -I. -I"$OPL388_SOURCE" -o vectors opl388.o "$OPL388_SOURCE"/tests/{card/vectors_test,card/rig,support/vector}.c -lm
./vectors

cc -O2 -Wall -Wextra -Werror -c opl3.c
expect_equal "the names that could clash with a host's" "$(names_beside OPL3_ opl3.o)" ""
sed 's|"src/nuked/.*"|"opl3.h"|' "$OPL388_SOURCE/tests/embedding/relinked.c" >relinked.c
# Nuked-OPL3 needs no libm, and a host may well hold both pairs.
cc -o relinked relinked.c opl3.o
expect_equal "the peak of a note on opl3.c" "$(./relinked)" 4084
cc -o both host.c opl388.o opl3.o -lm
