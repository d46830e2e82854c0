#!/usr/bin/env bash
# Installs what is missing, builds out of tree, and runs the demo, the tests or the benchmark.
set -euo pipefail

source_dir=$(cd "$(dirname "$0")" && pwd)
build_dir=${BUILD_DIR:-$source_dir/build}
readonly source_dir build_dir

usage() {
    cat <<'END'
usage: ./build.sh [COMMAND] [CONFIGURE-ARGUMENT...]

  build     build everything (the default)
  demo      run the example DOS program in DOSBox through the drop-in, and leave a WAV
  check     run all tests
  bench     run the benchmark
  windows   cross-build, and leave opl388-windows.zip

Missing Debian packages are installed first. The build goes to $BUILD_DIR, or build/.
END
}

build() {
    [[ -x $source_dir/configure ]] || autoreconf --install "$source_dir"
    mkdir -p "$build_dir"
    cd "$build_dir"
    # What configure finds depends on its arguments and on the packages that are installed.
    local setup
    setup="$* $(dpkg-query -W 2>/dev/null | cksum || true)"
    if [[ ! -f Makefile || $(cat setup.stamp 2>/dev/null) != "$setup" ]]; then
        "$source_dir/configure" "$@" | sed -n '/will be built/,$p'
        echo "$setup" >setup.stamp
    fi
    make --no-print-directory -j"$(nproc)"
}

check() {
    local -i status=0 passed failed skipped
    rm -f test-suite.log
    make --no-print-directory -j"$(nproc)" check VERBOSE=1 || status=$?
    [[ -f test-suite.log ]] || exit "$status"
    total() { awk -v kinds="^# ($1):" '$0 ~ kinds { n += $3 } /^\.\. contents/ { exit } END { print n + 0 }' test-suite.log; }
    passed=$(total PASS) failed=$(total 'FAIL|ERROR|XPASS') skipped=$(total SKIP)
    grep -h '^skipped: ' test-suite.log || true
    echo "$passed passed, $failed failed$( ((skipped == 0)) || echo ", $skipped skipped")"
    exit "$status"
}

command=build
if [[ $# -gt 0 && ($1 != -* || $1 == -h || $1 == --help) && $1 != *=* ]]; then
    command=$1
    shift
fi
case $command in
build | demo | check | bench) "$source_dir/scripts/install-packages" build "$command" ;;
windows)
    "$source_dir/scripts/install-packages" build windows
    BUILD_DIR=$(realpath -m "$build_dir") exec "$source_dir/scripts/build-windows" "$@"
    ;;
-h | --help | help) usage && exit ;;
*) usage >&2 && exit 2 ;;
esac

build "$@"
case $command in
check) check ;;
demo | bench) make --no-print-directory "$command" ;;
esac
