#!/usr/bin/env bash
# The CMake project in docs/embedding.md builds, against the installed library and with a copy.
# shellcheck source=example.bash
source "$OPL388_SOURCE/tests/embedding/example.bash"
need cmake
unset MAKEFLAGS MAKELEVEL

mkdir project
code_block README.md c >project/host.c
code_block docs/embedding.md cmake >project/CMakeLists.txt

install_libraries
quietly cmake -S project -B installed -Dopl388_DIR="$LD_LIBRARY_PATH/cmake/opl388" \
    -DCMAKE_C_FLAGS="$(configured CFLAGS)"
quietly cmake --build installed
check_readme_example installed/host

rm -r root
ln -s "$OPL388_SOURCE" project/opl388
sed -i 's/^find_package(opl388.*/add_subdirectory(opl388)/' project/CMakeLists.txt
quietly cmake -S project -B copied
quietly cmake --build copied
check_readme_example copied/host
