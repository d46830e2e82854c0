# shellcheck shell=bash
# What the command says that it takes, for the tests of the man page and the completion.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
export LC_ALL=C

mapfile -t commands < <(opl388 --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
((${#commands[@]} >= 5)) || fail "--help lists only these commands: ${commands[*]}"

# flags_of COMMAND: its long flags, one to a line.
flags_of() {
    opl388 "$1" --help | sed -n 's/^  \(-., \)\?\(--[a-z0-9-]*\).*/\2/p'
}

# choices_of COMMAND FLAG: the values that it asks for when it refuses a wrong one.
choices_of() {
    opl388 "$1" "$2=?" -o out in 2>&1 | sed -n "s/.* needs \(.*\), not '?'.*/\1/p" |
        sed 's/,\| or//g' | xargs -n1 || true
}
