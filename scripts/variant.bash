# shellcheck shell=bash
# Sourced by the scripts that build the tree in other ways. Each build has a folder in build/.
set -euo pipefail

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
variants_dir=${BUILD_DIR:-$source_dir/build}/variants
readonly source_dir variants_dir

# enter_variant NAME CONFIGURE-ARGUMENT...: configures a build, and goes to its folder.
enter_variant() {
    local -r name=$1
    shift
    echo "== $name"
    [[ -x $source_dir/configure ]] || autoreconf --install "$source_dir"
    mkdir -p "$variants_dir/$name"
    cd "$variants_dir/$name"
    if [[ ! -f Makefile || $(cat setup.stamp 2>/dev/null) != "$*" ]]; then
        [[ ! -f Makefile ]] || make -s clean >/dev/null
        "$source_dir/configure" --quiet "$@"
        echo "$*" >setup.stamp
    fi
}

quiet_make() {
    make -s -j"$(nproc)" LIBTOOLFLAGS=--silent AM_DEFAULT_VERBOSITY=1 "$@"
}
