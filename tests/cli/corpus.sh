#!/usr/bin/env bash
# Real captures have their card, writes and length, and their traces and VGMs are true to them.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
[[ -f $OPL388_CORPUS/MANIFEST.tsv ]] || skip "no corpus in $OPL388_CORPUS"

declare -i count=0
while IFS=$'\t' read -r name _ _ _ _ format chips writes seconds _; do
    input=("$OPL388_CORPUS/captures/$name")
    [[ ! $format =~ ([0-9]+)\ Hz ]] || input+=(--tick-rate "${BASH_REMATCH[1]}")
    case $chips in
    YMF262*) card=sb16 ;;
    2\ x*) card=sbpro1 ;;
    YM2413*) card=msx ;;
    none*) card=sms ;;
    *) card=adlib ;;
    esac
    expect_equal "$name's card" "$(fact card "${input[@]}")" "$card"
    expect_equal "$name's writes" "$(fact writes "${input[@]}")" "$writes"
    expect_near "$name's length" "$(fact seconds "${input[@]}")" "$seconds" 0.002

    opl388 render "${input[@]}" --seconds 8 -o direct.s16 2>warnings
    if [[ $chips == none* ]]; then
        grep -q 'no FM part' warnings || fail "$name is not said to lack FM"
    else
        [[ -n $(tr -d '\0\1\377' <direct.s16 | head -c 1 | od -An) ]] || fail "$name is silent"
    fi
    opl388 trace "${input[@]}" 2>/dev/null | opl388 render - --seconds 8 -o - | cmp - direct.s16 ||
        fail "$name's trace sounds different"

    opl388 render "${input[@]}" -o copy.vgm 2>/dev/null
    expect_equal "$name's card as a VGM" "$(fact card copy.vgm)" "$card"
    expect_near "$name's length as a VGM" "$(fact seconds copy.vgm)" "$seconds" 0.002
    if [[ $format == VG* ]]; then
        opl388 render copy.vgm --seconds 8 -o - 2>/dev/null | cmp - direct.s16 ||
            fail "$name's VGM sounds different"
    fi
    count+=1
done < <(tail -n +2 "$OPL388_CORPUS/MANIFEST.tsv")
((count > 0)) || fail "the manifest is empty"
