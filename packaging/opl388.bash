# shellcheck shell=bash
# Bash completion for opl388. Commands, flags and their choices are read from --help, so that they
# are those of the opl388 that will run. It needs the bash-completion package.

# Prints each flag in COMMAND's help on a line: "--name VALUE TEXT", with "-" if it takes no value.
_opl388_flags() {
    "$opl388" "$1" --help 2>/dev/null | awk '
        /^  -/ {
            sub(/^  (-., )?/, "")
            if ($0 !~ /^[^ ]+ [^ ]/) sub(/ |$/, " - ")
            printf "\n%s", $0
            listing = 1
        }
        /^   / && listing { sub(/^ +/, " "); printf "%s", $0 }
        END { print "" }'
}

_opl388_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$*" -- "$cur")
}

_opl388_offer_commands() {
    _opl388_offer "$("$opl388" --help 2>/dev/null | awk '/^  [a-z]/ { print $1 }')"
}

_opl388_offer_flags() {
    _opl388_offer "$(awk '{ print $1 } $2 == "[on|off]" { print "--no-" substr($1, 3) }' <<<"$flags")"
}

# Offers the values of FLAG. Fails if the word at the cursor is not its value.
_opl388_offer_values() {
    local flag=$1 value text
    local -r formats='wav flac ogg s16 vgm vgz' list='(([a-z0-9]+, )*[a-z0-9]+) or ([a-z0-9]+)'
    [[ $flag == -o ]] && flag=--output
    read -r _ value text < <(awk -v flag="$flag" '$1 == flag' <<<"$flags")
    case $flag:$value in
    *: | *:-) return 1 ;;
    *:'[on|off]') "$split" && _opl388_offer on off ;;
    --format:*) _opl388_offer "$formats" ;;
    --output:*) _filedir "@(${formats// /|})" ;;
    --mute:*) _opl388_offer {1..18} bass snare tom cymbal hi-hat drums ;;
    --trace:*) _filedir trace ;;
    --wav:*) _filedir wav ;;
    *:FILE) _filedir ;;
    *:NAME)
        # An option's choices come last, in brackets.
        [[ $text == *'; default '* ]] && text=${text##*(}
        [[ $text =~ $list ]] && _opl388_offer "${BASH_REMATCH[1]//,/} ${BASH_REMATCH[3]}"
        return 0
        ;;
    esac
}

# Prints where run's PROGRAM is in COMP_WORDS, if the cursor has reached it.
_opl388_program_index() {
    local -i i
    for ((i = 2; i <= COMP_CWORD; i++)); do
        local word=${COMP_WORDS[i]} before=${COMP_WORDS[i - 1]}
        if [[ $before != -- ]]; then
            [[ $word == -* || $word == = || $before == = ]] && continue
            [[ $before == --* && $flags == *$'\n'"$before "[A-Z]* ]] && continue
            [[ $word == on || $word == off ]] && [[ $flags == *$'\n'"$before [on|off]"* ]] && continue
        fi
        echo "$i"
        return
    done
}

_opl388() {
    local cur prev words cword split opl388=${1/#\~\//$HOME/}
    _init_completion -s || return
    # An alias cannot be run from here.
    type -P -- "$opl388" >/dev/null || opl388=opl388

    if ((cword == 1)) && [[ $cur == -* ]]; then
        _opl388_offer --help --version
        return
    elif ((cword == 1)) || [[ $cword == 2 && $prev == help ]]; then
        _opl388_offer_commands
        return
    fi

    local flags program=
    flags=$(_opl388_flags "${words[1]}")
    [[ $flags ]] || return
    [[ ${words[1]} == run ]] && program=$(_opl388_program_index)

    if [[ $program ]]; then
        _command_offset "$program"
    elif [[ " ${words[*]:2:cword-2} " == *' -- '* ]]; then
        _filedir
    elif [[ $prev == -* ]] && _opl388_offer_values "$prev" || "$split"; then
        return
    elif [[ $cur == -* ]]; then
        _opl388_offer_flags
    else
        _filedir '@(trace|dro|imf|wlf|raw|vgm|vgz|com|exe|zip|m3u|m3u8)'
    fi
}

complete -F _opl388 opl388
