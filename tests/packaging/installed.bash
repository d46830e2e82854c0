# shellcheck shell=bash
# What an installed tree must hold and do. scripts/check-packaging tries each way of installing
# with these. Each function takes the prefix and the library folder's place under it, and works in
# the current folder; $source_dir is the checkout.
: "${source_dir:?}"

fail() {
    echo "failed: $*" >&2
    exit 1
}

# expect_equal WHAT ACTUAL EXPECTED
expect_equal() {
    [[ $2 == "$3" ]] || fail "$1 is '$2', not '$3'"
}

exports_of() {
    nm --dynamic --defined-only --format=just-symbols "$1" | sort
}

soname_of() {
    objdump -p "$1" | awk '$1 == "SONAME" { print $2 }'
}

check_files() {
    local prefix=$1 lib=$1/$2 file
    for file in "$prefix"/{bin/opl388,include/opl388{,-nuked}.h} \
        "$prefix"/share/{opl388/{demo.com,opl388.c,opl388.h,opl3.c,opl3.h},doc/opl388/installing.md,man/man1/opl388.1*} \
        "$prefix"/share/bash-completion/completions/opl388.bash \
        "$lib"/libopl388{.so,.so.1,.a,-nuked.so,-preload.so,-staging.so} \
        "$lib"/{pkgconfig/opl388{,-nuked}.pc,cmake/opl388/opl388-config.cmake,libretro/opl388{,_dosbox}_libretro.so}; do
        [[ -s $file ]] || fail "$file was not installed"
    done
    expect_equal "what is left of the modules' libtool files" \
        "$(find "$prefix" -name '*preload.*a' -o -name '*staging.*a' -o -name '*libretro.*a')" ""
}

check_libraries() {
    local lib=$1/$2
    expect_equal "the soname" "$(soname_of "$lib/libopl388.so")" libopl388.so.1
    expect_equal "the soname" "$(soname_of "$lib/libopl388-nuked.so")" libopl388-nuked.so.1
    diff <(exports_of "$lib/libopl388.so") \
        <(cc -E -P "$1/include/opl388.h" | grep -oP '\bopl388_\w+(?=\()' | sort -u) ||
        fail "the library's exports (<) are not the header's functions (>)"
    ! exports_of "$lib/libopl388-nuked.so" | grep -v '^OPL3_' || fail "libopl388-nuked exports those"
    ! exports_of "$lib/libretro/opl388_libretro.so" | grep -v '^retro_' || fail "the core exports those"
}

# Any further arguments are for pkg-config.
check_pkg_config() {
    local lib=$1/$2 text
    local -a flags
    text=$(PKG_CONFIG_PATH=$lib/pkgconfig pkg-config "${@:3}" --cflags --libs opl388)
    # Spaces in its answer are escaped with backslashes.
    # shellcheck disable=SC2162
    read -a flags <<<"$text"
    cc -o emulator "$source_dir"/examples/backend/*.c "${flags[@]}"
    LD_LIBRARY_PATH=$lib ./emulator sb16 >emulator.s16
    expect_sound -r 48000 -c 2 emulator.s16
}

# expect_sound SOX-INPUT...: it peaks above a fiftieth of full scale.
expect_sound() {
    sox "$@" -n stat 2>&1 | awk '/^Maximum amplitude/ { peak = $3 } END { exit peak < 0.02 }' ||
        fail "${*: -1} is silent"
}

check_demo() {
    local prefix=$1 lib=$1/$2 drop_in
    # It must be this tree's own, and not one that is installed on the machine.
    # shellcheck disable=SC2016
    drop_in=$(env -u LD_PRELOAD "$prefix/bin/opl388" run -- sh -c 'realpath "$LD_PRELOAD"' 2>run.log) ||
        fail "$(<run.log)"
    expect_equal "the drop-in" "$drop_in" "$(realpath "$lib/libopl388-preload.so")"

    rm -f demo.wav
    HOME=$PWD DISPLAY='' SDL_AUDIODRIVER=dummy timeout 120 \
        "$source_dir/examples/run-demo" "$prefix/bin/opl388" "$prefix/share/opl388/demo.com" demo.wav
    expect_sound demo.wav
}

check_installed() {
    check_files "$1" "$2"
    check_libraries "$1" "$2"
    check_pkg_config "$@"
    check_demo "$1" "$2"
}
