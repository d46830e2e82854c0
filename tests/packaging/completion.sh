#!/usr/bin/env bash
# Bash completion offers the commands, flags, values and files that the command takes.
# shellcheck source=help.bash
source "$OPL388_SOURCE/tests/packaging/help.bash"
library=/usr/share/bash-completion/bash_completion
[[ -f $library ]] || skip "bash-completion is not installed"

# Other packages' completions stay out of the test. Since version 2.12, the library keeps its
# older function names in the same folder as those.
mkdir compat files
find /etc/bash_completion.d -name '*bash_completion_compat*' -exec cp {} compat \; 2>/dev/null || true
cd files

# offers LINE: what a Tab at the end of "opl388 LINE" gives, sorted, on one line.
offers() (
    set +euo pipefail
    export BASH_COMPLETION_COMPAT_DIR=$scratch/compat BASH_COMPLETION_USER_FILE=/dev/null
    # shellcheck source=/dev/null
    source $library && source "$OPL388_SOURCE/packaging/opl388.bash"
    # It works only under readline.
    # shellcheck disable=SC2317
    compopt() { :; }
    COMP_LINE="opl388 $1" COMP_POINT=${#COMP_LINE}
    read -ra COMP_WORDS <<<"${COMP_LINE//=/ = }"
    [[ $COMP_LINE == *' ' ]] && COMP_WORDS+=('')
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _opl388 opl388 "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    sorted "${COMPREPLY[@]}"
)

sorted() {
    printf '%s\n' "$@" | sort -u | xargs
}

# expect LINE WORD...
expect() {
    expect_equal "the completion of '$1'" "$(offers "$1")" "$(sorted "${@:2}")"
}

mkdir folder
touch a.trace a.dro a.imf a.wlf a.raw a.vgm a.vgz A.COM a.exe a.wav a.flac a.txt
inputs=(a.trace a.dro a.imf a.wlf a.raw a.vgm a.vgz A.COM a.exe folder)

expect '' "${commands[@]}"
expect 'help ' "${commands[@]}"
expect 'ren' render
expect '--' --help --version
expect 'nonsense --'

for command in "${commands[@]}"; do
    mapfile -t flags < <(flags_of "$command"
        opl388 "$command" --help | sed -n 's/^  --\([a-z-]*\) \[on|off\].*/--no-\1/p')
    expect "$command --" "${flags[@]}"
done

for flag in $(opl388 render --help | awk '$2 == "NAME" { print $1 }'); do
    mapfile -t choices < <(choices_of render "$flag")
    ((${#choices[@]} > 1)) || fail "render does not list the values of $flag"
    expect "render $flag " "${choices[@]}"
done
expect 'play --card sbp' sbpro1 sbpro2
expect 'play --card=a' adlib
expect 'play --gate=' on off
expect 'play --gain '
expect 'play --gain='

expect 'play ' "${inputs[@]}"
expect 'play --gate ' "${inputs[@]}"
expect 'render --exact ' "${inputs[@]}"
expect 'render a.dro -o ' a.wav a.flac a.vgm a.vgz folder
expect 'render a.dro --output=a.w' a.wav
expect 'play A.COM -- a.t' a.trace a.txt
expect 'play A.COM -- --c'

[[ ${commands[*]} == *run* ]] || exit 0
expect 'run --wav ' a.wav folder
expect 'run --trace=' a.trace folder
expect 'run --card=adlib --ga' --gain --gate
for flags in '--' '--card sb --' '--card=sb' '--card sb --gate' '--gate off'; do
    expect "run $flags sha256su" sha256sum
done
expect 'run -- sha256sum --bin' --binary
