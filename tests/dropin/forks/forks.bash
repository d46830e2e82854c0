# shellcheck shell=bash
# Sourced by the tests of DOSBox-X and of DOSBox Staging: the cases that are the same in both.
# Set FORK as ./host needs it, `host_name` to a pattern for the host's name, `channel` to the name of
# its FM channel, and `full_level` to what `listen level` hears of one operator of its own FM.
# shellcheck source=../common.bash disable=SC2119
export OPL388_DOSBOX=$OPL388_SOURCE/tests/dropin/forks/host
source "$OPL388_SOURCE/tests/dropin/common.bash"
: "${host_name:?}" "${channel:?}" "${full_level:?}"
need nasm cc
keep_sound 23
cc -shared -fPIC -o user.so "$here/forks/user.c"
readonly user=$PWD/user.so

# assemble_here GUEST: as assemble, from this folder.
assemble_here() { nasm -f bin -Werror -I "$OPL388_SOURCE/examples/" -o "${1^^}.COM" "$here/forks/$1.asm"; }

# The drop-in comes first, so that user.c sees the titles as SDL would.
play_as_user() { LD_PRELOAD="$sanitizer $dropin $user" play "$@"; }

header() { sed -nE 's/^(card|base) //p' "$1" | xargs; }

# expect_heard_level WHAT HZ TENTHS-OF-A-DB-FROM-FULL [LISTEN-FLAG...]
expect_heard_level() {
    expect_between "$1" "$(listen level heard.s16 "$2" "${@:4}")" $((full_level + $3 - 10)) $((full_level + $3 + 10))
}

the_probe_passes_and_the_trace_replays() {
    enter probe
    assemble siren -DHALVES=2
    configure "cpu cycles=max" -- 'siren > said.txt'
    play
    expect_equal "the banners" "$(grep -Ec "^opl388: $host_name has the card: .*\(sb16\)$" err)" 1
    expect_text SAID.TXT played
    expect_text card.trace ' in 388 c0$'
    expect_whole_trace card.trace
    cmp <(tail -c +45 card.wav) <(opl388 render card.trace -o -) || fail "the WAV is not the trace's"
}

only_the_card_is_heard() {
    enter gain
    assemble level
    configure -- level
    OPL388_GAIN=-12 LD_PRELOAD="$sanitizer $dropin" "${dosbox[@]}" >log 2>&1
    expect_heard_level "the level" 440 -120
}

the_mixer_command_applies() {
    enter mixer
    assemble level
    configure -- "mixer $channel 25:50 /noshow" level
    play
    expect_heard_level "the left level" 440 -120
    expect_heard_level "the right level" 440 -60 --right
}

# expect_card HEADER SBLASTER-SETTING...
expect_card() {
    enter "card-${1// /-}"
    local -a settings=("${@:2}")
    configure "${settings[@]/#/sblaster }" --
    play
    expect_equal "the card for '${*:2}'" "$(header card.trace)" "$1"
}

a_chosen_card_is_heard_without_the_hosts_fm() {
    enter added
    assemble siren -DHALVES=2
    configure 'sblaster sbtype=none' -- 'siren > said.txt'
    play
    expect_text err 'DOSBox has FM turned off'
    play --card adlib
    expect_text card.trace ' in 388 c6$'
    expect_heard_level "the level" 1000 0
}

# is_left_to_the_host NAME REASON SETTING...
is_left_to_the_host() {
    enter "$1"
    assemble level
    configure "${@:3}" -- level
    play --gain -40
    expect_equal "the refusals" "$(grep -Ec "^opl388: $host_name keeps its own FM: .*$2" err)" 1
    [[ ! -e card.trace ]] || fail "there is a trace, but no card"
    [[ $1 == pc98 ]] || expect_between "the host's level" "$(listen level heard.s16 440)" -300 0
}

# changes_in_the_guest_are_followed DOS-COMMAND-THAT-APPLIES-THEM
# The guest goes from one card to another, to a chip that the host keeps, and back.
changes_in_the_guest_are_followed() {
    enter changes
    assemble siren -DHALVES=1
    assemble level
    assemble_here reboot
    local -a steps=()
    # step PROGRAM SETTING: the batch file starts again at each reboot, and skips what it has done.
    step() {
        local -r label=done${#steps[@]}
        steps+=("if exist $label goto $label" "echo.> $label" "$1" "config -set \"sblaster $2\"" "$apply" ":$label")
    }
    local -r apply=$1
    step siren sbtype=sbpro1
    step siren oplmode=opl3gold
    step level oplmode=opl2
    configure -- "${steps[@]}" 'siren > said.txt'
    play_as_user --gain -12
    expect_text SAID.TXT played
    expect_equal "the cards" "$(grep -l ' out ' card.trace card-*.trace | xargs -n1 sed -n 's/^card //p' | xargs)" \
        'sb16 sbpro1 sb'
    expect_equal "the first access to the second" "$(accesses -m1 card-2.trace | cut -d' ' -f2-)" 'out 388 04'
    expect_text err 'keeps its own FM: its FM is set to the AdLib Gold'
    expect_heard_level "the card's level" 1000 -120
    expect_between "the host's level" "$(listen level heard.s16 440)" -250 0
    expect_text log '^title: .*SIREN.* \[opl388: sb16\]$'
    expect_text <(grep ^title log | tail -n 1) '\[opl388: sb\]$'
}

# The title says nothing of the program here, so the name must come from the host itself.
a_section_is_for_its_game_alone() {
    enter sections
    assemble level -DTICKS=9
    assemble siren -DHALVES=1
    printf 'title = off\n[siren]\ngain = -20\n' >opl388.conf
    configure "$1" 'sblaster sbtype=sb2' -- siren level
    play_as_user
    expect_heard_level "the game's level" 1000 -200
    expect_heard_level "the next program's level" 440 0
    expect_text log '^title: '
    ! grep -E '^title: .*(opl388|SIREN)' log || fail "the title says too much"
}

# reads_cost_their_time SETTING-FOR-50000-CYCLES
reads_cost_their_time() {
    enter cost
    assemble reads
    configure "$1" -- 'reads > ticks.bin'
    play --read-cost 2.2
    expect_between "the us for 1000 reads" $(($(od -An -tu2 TICKS.BIN) * 250 / 1193)) 2160 2300
}

run_shared_cases() {
    at_once the_probe_passes_and_the_trace_replays
    at_once samples_come_out_as_their_tone
    at_once only_the_card_is_heard
    at_once the_mixer_command_applies
    await_all
    at_once expect_card sbpro2 sbtype=sbpro2
    at_once expect_card sbpro1 sbtype=sbpro1
    at_once expect_card 'sb 240' sbtype=sb2 sbbase=240
    at_once expect_card adlib sbtype=none oplmode=opl2
    at_once a_chosen_card_is_heard_without_the_hosts_fm
    at_once is_left_to_the_host gold 'AdLib Gold' 'sblaster oplmode=opl3gold'
    await_all
    bash "$here/dosbox_levels.sh"
}
