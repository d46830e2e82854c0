#!/usr/bin/env bash
# The man page formats cleanly, and has every command, flag, variable, range and default.
# shellcheck source=help.bash
source "$OPL388_SOURCE/tests/packaging/help.bash"
need man groff

MANWIDTH=80 man --warnings=w -l "$OPL388_BUILD/packaging/opl388.1" 2>warnings >/dev/null
# A long prefix makes lines that cannot be broken, which is not the page's fault.
! grep -v 'break line' warnings || fail "man gave those warnings"
MANWIDTH=1000 man -l "$OPL388_BUILD/packaging/opl388.1" | tr -s ' ' >page
! grep '@[A-Za-z]*@' page || fail "a name was not filled in"
grep -qF "$(opl388 --version)" page || fail "the page does not give the version"

has_entry() {
    grep -qE -- "^ (-., )?$1( |\$)" page || fail "the page has no entry for $1"
}

for command in "${commands[@]}"; do
    has_entry "$command"
    grep -q "^ opl388 $command " page || fail "the synopsis lacks $command"
    for flag in $(flags_of "$command"); do
        has_entry "$flag"
    done
done
for card in $(choices_of render --card); do
    has_entry "$card"
done

# Each option's help ends with "(RANGE; default VALUE)", and so does the head of its entry.
options=0
while read -r flag values; do
    grep -- "^ $flag " page | grep -qF -- "$values" || fail "the page does not give $flag $values"
    variable=OPL388_$(tr a-z- A-Z_ <<<"${flag#--}")
    grep -qw "$variable" page || fail "the page lacks $variable"
    options=$((options + 1))
done < <(opl388 render --help | paste -sd ' ' | sed 's/   --/\n--/g' | tr -s ' ' |
    sed -n 's/^\(--[a-z0-9-]*\) .*\(([^(]*; default [^)]*)\).*/\1 \2/p')
expect_equal "the number of options" $options \
    "$(opl388 render --help | sed '1,/--help/d' | grep -c '^  --')"

# The two that are left out are read only by tests.
for variable in $(grep -ohE '"OPL388_[A-Z_]+"' "$OPL388_SOURCE"/src/cli/*.[ch] "$OPL388_SOURCE"/{src/attach,sdlpatch/posix}/*.[ch] | tr -d '"') \
    $(cat "$OPL388_SOURCE"/docs/*.md | grep -oP 'OPL388_(?!CORPUS|STAGING)[A-Z_]+(?==)'); do
    grep -qw "$variable" page || fail "the page lacks $variable"
done

# A build that leaves a part out has fewer flags than the page.
if grep -q '^#define HAVE_PRELOAD' "$OPL388_BUILD/config.h" && grep -q '^#define HAVE_PC' "$OPL388_BUILD/config.h"; then
    for command in "${commands[@]}"; do flags_of "$command"; done >real
    ! grep -oP '^ (-., )?\K--[a-z0-9-]+' page | grep -vxFf real || fail "no command takes those flags"
fi
