#!/usr/bin/env bash
# States that make played notes inaudible or wrong are named, and music that means them is healthy.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/doctor/common.bash"

# The instrument of a program that knows only the OPL2, on channels 0, 3 and 6.
opl2_setup() { put 388 c0=00 {23,2b,33}=21 {63,6b,73}=f0 {83,8b,93}=0f a{0,3,6}=44; }

# notes COUNT [CHANNEL]
notes() {
    local -i i
    for ((i = 0; i < $1; i++)); do
        put 388 "b${2:-0}=32" && pause 200000 && put 388 "b${2:-0}=12" && pause 50000
    done
}

# song CARD BEFORE [AFTER [CHANNEL]]: six notes, with a `put` before the instrument and one after.
song() {
    local -a before after
    read -ra before <<<"$2"
    read -ra after <<<"${3:-388}"
    { begin "$1" && put "${before[@]}" && opl2_setup && put "${after[@]}" && notes 6 "${4:-0}" && finish 0; } >song.trace
}

# cured_by FLAG...: the song is silent, until those flags make it heard and healthy.
cured_by() {
    louder "silence" 30 "$(peak 20 1500 song.trace)"
    louder "the song with $*" "$(peak 20 1500 song.trace "$@")" 1000
    is_healthy song.trace "$@"
}

song sb16 '388 01=20'
is_healthy song.trace

song sb16 '38a 05=01'
examine song.trace
says "left OPL3 mode on"
advises --card adlib --card sb
cured_by --card adlib
song sb16 '38a 05=01' '388 c0=10'
is_healthy song.trace

# The second of two programs is silent, although most of the recording's notes are heard.
{ begin sb16 && put 38a 05=01 && organ 388 && put 388 a0=44 && notes 30 && opl2_setup && notes 2 && finish 0; } >song.trace
examine song.trace
says "7.503 s Notes are silent because OPL3 mode is on"

for case in 'sb16 224 26=00' 'sb16 224 30=00 31=00' 'sb16 224 22=77 26=77' 'sbpro1 224 22=00' 'sbpro2 224 26=11'; do
    song "${case%% *}" "${case#* }"
    examine song.trace
    says "the mixer's FM or master volume is at zero"
    advises --no-mixer
    cured_by --no-mixer
done
song sb16 '224 34=00'
examine song.trace
says "on one side only"
song sb16 '224 22=cc 26=cc'
is_healthy song.trace
{ begin sb16 && opl2_setup && notes 20 && put 224 26=00 && notes 3 && finish 0; } >fade-out.trace
is_healthy fade-out.trace

{ begin sms && put f0 30=30 10=22 20=19 && finish 1500000; } >song.trace
examine song.trace
says "audio switch"
cured_by --no-mixer

song adlib '388 01=00' '388 e3=02'
examine song.trace
says "without 01=20"
advises --card sb16 --card sbpro2
is_healthy song.trace --card sb16
song adlib '388 01=20' '388 e3=02'
is_healthy song.trace
song sb16 '388 01=20' '388 e3=06'
examine song.trace
says "Waveforms 4 to 7"

for channel in 0 3; do
    song sb16 '38a 05=01 04=01 05=00' "388 6$((channel ? 3 : 0))=f0 $( ((channel)) || echo 6b=00)" $channel
    examine song.trace
    says "four-operator"
    louder "silence" 30 "$(peak 20 1500 song.trace)"
done
song sb16 '38a 05=01 04=01 05=00'
is_healthy song.trace

song adlib '388 bd=20' '' 6
examine song.trace
says "left rhythm mode on"
song adlib '388 bd=20' '' 0
is_healthy song.trace
song adlib '388 bd=10 bd=00 bd=10 bd=00 bd=10 bd=00 bd=10'
examine song.trace
says "rhythm mode is off"

for case in '08=80 04=41:CSM' '43=3f:total level' '60=f0 63=0f:attack rate is 0'; do
    song adlib 388 "388 ${case%:*}"
    examine song.trace
    says "${case#*:}"
done

# In a capture, a drone under the music and a key that was already on are not troubles.
{
    begin adlib && put 388 b5=32 && opl2_setup && put 388 b3=32 && notes 40 && put 388 b5=12 && finish 0
} >drone.trace
examine drone.trace
says "left on, on channel 3"
says "no instrument, on channel 5"
opl388 render drone.trace -o drone.vgm
is_healthy drone.vgm

for capture in "$OPL388_CORPUS"/captures/*; do
    [[ -f $capture ]] || continue
    examine "$capture" --seconds 20 2>/dev/null
    says "No trouble found."
done
