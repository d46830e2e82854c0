# shellcheck shell=bash
# Sourced by every script test: strict mode, a scratch folder to work in, and ways to end.
set -euo pipefail

: "${OPL388_SOURCE:?run this through make check}" "${OPL388_BUILD:?run this through make check}"
export PATH=$OPL388_BUILD/src/cli:$PATH:/usr/games

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "failed: $*" >&2
    exit 1
}

skip() {
    echo "skipped: ${0##*/}: $*"
    exit 77
}

# Skips the test unless all these commands are installed.
need() {
    local command
    for command; do
        command -v "$command" >/dev/null || skip "$command is not installed"
    done
}

# expect_equal WHAT ACTUAL EXPECTED
expect_equal() {
    [[ $2 == "$3" ]] || fail "$1 is '$2', not '$3'"
}
