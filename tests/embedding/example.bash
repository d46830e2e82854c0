# shellcheck shell=bash
# What the tests of the ways to embed the library share.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"

example=$OPL388_SOURCE/examples/backend

# configured NAME: the value of one of the build's variables.
configured() {
    sed -n "s/^$1 = //p" "$OPL388_BUILD/Makefile"
}

# The build's own compiler and flags, so that what it makes can be linked and run.
read -ra compiler <<<"$(configured CC) $(configured CFLAGS) $(configured LDFLAGS)"

# build_example OUTPUT COMPILER-ARGUMENT...
build_example() {
    "${compiler[@]}" -std=c11 -Wall -Wextra -Werror -o "$1" "$example"/*.c "${@:2}"
}

# check_example PROGRAM CARD RATE: each half second has the right pitch and a steady level, and the
# change of CPU speed leaves no jump in the wave.
check_example() {
    "$1" "$2" "$3" >sound.s16
    expect_equal "the length of the sound" "$(wc -c <sound.s16)" $((8 * $3))
    local heard
    heard=$(od -An -v -td2 -w4 sound.s16 | awk -v rate="$3" '
        { part = int((NR - 1) * 2 / rate); time = (NR - 1) / rate - part / 2 }
        time >= 0.1 && last < 0 && $1 >= 0 {
            if (!cycles[part]++) first[part] = time
            final[part] = time
        }
        time >= 0.1 && $1 > peak[part] { peak[part] = $1 }
        NR > rate / 10 && part < 2 && ($1 - last) ^ 2 > jump ^ 2 { jump = $1 - last }
        { last = $1 }
        END {
            for (part = 0; part < 4; part++) {
                printf "%.0f ", (cycles[part] - 1) / (final[part] - first[part])
                if (peak[part] < 1000 || peak[part] < 0.9 * peak[0]) printf "(quiet) "
            }
            steepest = peak[0] * 2 * 3.1416 * 440 / rate
            print (jump ^ 2 < (1.2 * steepest) ^ 2 ? "smooth" : "with a click")
        }')
    expect_equal "what $2 played at $3 Hz" "$heard" "440 440 880 440 smooth"
}

# Installs under root/, and points pkg-config and the loader there. Only these parts are installed,
# because the rest could relink files that other tests are using.
install_libraries() {
    local libraries=libopl388.la
    [[ -f $OPL388_BUILD/libopl388-nuked.la ]] && libraries+=" libopl388-nuked.la"
    env -u MAKEFLAGS -u MAKELEVEL make -s -C "$OPL388_BUILD" DESTDIR="$scratch/root" lib_LTLIBRARIES="$libraries" \
        install-libLTLIBRARIES install-includeHEADERS install-pkgconfigDATA install-cmakeDATA &>install.log ||
        fail "$(<install.log)"
    PKG_CONFIG_PATH=$(dirname "$(find "$scratch/root" -name opl388.pc)")
    export PKG_CONFIG_PATH PKG_CONFIG_SYSROOT_DIR=$scratch/root LD_LIBRARY_PATH=${PKG_CONFIG_PATH%/*}
    export PKG_CONFIG_ALLOW_SYSTEM_CFLAGS=1 PKG_CONFIG_ALLOW_SYSTEM_LIBS=1
}

# code_block PAGE LANGUAGE: the first block in that language.
code_block() {
    awk -v fence="\`\`\`$2" 'inside && /^```$/ { exit } inside { print } $0 == fence { inside = 1 }' \
        "$OPL388_SOURCE/$1" | grep '' || fail "$1 has no $2 block"
}

# check_readme_example PROGRAM: its guest finds the card, and it gets 10 ms of sound.
check_readme_example() {
    expect_equal "what the README's example prints" "$("$1")" "status c0, 480 frames"
}

# Shows a command's output only if it fails.
quietly() {
    "$@" &>quietly.log || fail "$*: $(<quietly.log)"
}

# names_beside PREFIX OBJECT: the names that it gives the linker, but for the compiler's own and
# those with the prefix.
names_beside() {
    nm -gP --defined-only "$2" | awk -v ours="^($1|__)" 'NF > 1 && $1 !~ ours { print $1 }'
}
