#!/usr/bin/env bash
# The zip holds what it should, needs only Windows, and its libraries give every vector.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/windows/common.bash"

expect_equal "the files" "$(cd "$zip" && find . -type f -printf '%P\n' | LC_ALL=C sort | xargs)" \
    "$(echo LICENSE.txt README.txt drop-in/SDL_net.dll library/{32,64}-bit/libopl388{-1.dll,.dll.a} \
        library/opl388.{c,h} opl388.exe retroarch/cores/opl388{_dosbox,}_libretro.dll \
        retroarch/info/opl388{_dosbox,}_libretro.info)"

expect_equal "the imports" \
    "$(find "$zip" \( -name '*.dll' -o -name '*.exe' \) -exec objdump -p {} + |
        sed -n 's/.*DLL Name: //p' | tr '[:upper:]' '[:lower:]' | sort -u | xargs)" \
    'kernel32.dll msvcrt.dll winmm.dll'
expect_text <(objdump -p "$zip/opl388.exe") 'pei-i386'
expect_text <(objdump -p "$zip/retroarch/cores/opl388_libretro.dll") 'pei-x86-64'
expect_equal "the drop-in's exports" "$(objdump -p "$zip/drop-in/SDL_net.dll" | grep -c '\] SDLNet_')" 34

for build in i686:32 x86_64:64; do
    library=$zip/library/${build#*:}-bit
    "${build%:*}-w64-mingw32-gcc" -O2 -I"$zip/library" -I"$OPL388_SOURCE" -o "$library/vectors.exe" \
        "$OPL388_SOURCE"/tests/{card/vectors_test,card/rig,support/vector}.c -L"$library" -lopl388
    wine "$library/vectors.exe" >log || fail "$build: $(<log)"
    expect_equal "the vectors that pass in $build" "$(awk '/^portable/ { n += $3 } END { print n }' log)" 67
done
