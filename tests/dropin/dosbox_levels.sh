#!/usr/bin/env bash
# Whatever sets the level of DOSBox's own FM sets the card's, to within a decibel.
# shellcheck source=common.bash disable=SC2119
source "$OPL388_SOURCE/tests/dropin/common.bash"
need nasm "${dosbox[0]}"
keep_sound 23

# same_level NAME MIXER-WRITE DOS-COMMAND [SETTING...]
same_level() {
    enter "$1"
    assemble level ${2:+"-DMIXER=$2"}
    configure "${@:4}" -- "$3" level
    SDL_DISKAUDIOFILE=stock.s16 "${dosbox[@]}" >log 2>&1
    play
    local -i stock ours
    for side in '' --right; do
        stock=$(listen level stock.s16 440 $side) ours=$(listen level heard.s16 440 $side)
        expect_between "$1: stock DOSBox's level$side" $stock -500 0
        expect_between "$1: the card's level$side in tenths of a dB" $ours $((stock - 10)) $((stock + 10))
    done
}

at_once same_level sb16 '' ''
at_once same_level sb16-master 0x8822 ''
at_once same_level sb16-fm-left 0x9834 ''
at_once same_level sbpro2-fm 0x5d26 '' 'sblaster sbtype=sbpro2'
at_once same_level sbpro1-master 0x9922 '' 'sblaster sbtype=sbpro1'
at_once same_level sb2 0x5522 '' 'sblaster sbtype=sb2'
await_all
at_once same_level sb2-with-opl3 0x5522 '' 'sblaster sbtype=sb2' 'sblaster oplmode=opl3'
at_once same_level adlib '' '' 'sblaster sbtype=none' 'sblaster oplmode=opl2'
at_once same_level no-sbmixer 0x5522 '' 'sblaster sbmixer=false'
at_once same_level command '' 'mixer fm 30:70 master 50 /noshow'
at_once same_level other-oplrate '' '' 'sblaster oplrate=22050' 'sblaster oplemu=compat'
await_all
