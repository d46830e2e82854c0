#!/usr/bin/env bash
# Each trouble in a trace gets its advice, and the advice changes the sound as promised.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/doctor/common.bash"

# sampled LEVEL...: a frozen voice, then the levels at 7246 Hz, 150 times over.
sampled() {
    local i level
    begin adlib
    put 388 01=20 23=28 43=3f 63=f0 83=0f e3=02 a0=8f b0=2e
    pause 1000
    put 388 b0=20 a0=00
    pause 100000
    for ((i = 0; i < 150; i++)); do
        for level; do
            put 388 "43=$level"
            pause 101
        done
    done
    put 388 43=3f
    finish 500000
}

# F-15 Strike Eagle II: sampled sound as such needs nothing.
sampled 3f 20 1c 20 >speech.trace
is_healthy speech.trace
says "Sampled sound on channel 0, 7246 samples a second"

# Wizardry
sampled 08 07 08 09 >pop.trace
examine pop.trace
says "starts with a DC step of 50%"
advises --dc-remover
louder "the step" "$(peak 108 120 pop.trace)" $((3 * $(peak 108 120 pop.trace --dc-remover)))
is_healthy pop.trace --dc-remover

# Gods
{ begin sb16 && organ 388 && put 388 a0=44 b0=32 && pause 100000 && put 388 b0=12 && finish 3000000; } >faint.trace
examine faint.trace
advises --gate
louder "the faint tone" "$(peak 2000 3000 faint.trace --gain 24)" 0
expect_equal "the gated tone" "$(peak 2000 3000 faint.trace --gain 24 --gate)" 0
is_healthy faint.trace --gate

# Bard's Tale Construction Set, in both its forms.
{ begin sb16 && organ 388 && put 388 a0=44 b0=32 && finish 3000000; } >held.trace
{ begin sb16 && organ 388 && put 388 83=00 a0=44 b0=32 && pause 9000 && put 388 b0=12 && finish 3000000; } >unreleased.trace
for trace in held unreleased; do
    examine $trace.trace
    says "left on, on channel 0"
    advises --fade
    louder "the note" "$(peak 2500 3000 $trace.trace)" 1000
    expect_equal "the faded note" "$(peak 2500 3000 $trace.trace --fade)" 0
done
says "release rate is 0"
is_healthy held.trace --seconds 1

# Fury of the Furries: the music goes on, so the fade is rightly not offered.
{
    begin sb16 && organ 388 && organ 388 1 && put 388 a0=44 b0=32 a1=99
    for ((i = 0; i < 40; i++)); do
        put 388 b1=31 && pause 100000 && put 388 b1=11 && pause 200000
    done
    finish 0
} >drone.trace
examine drone.trace
says "left on, on channel 0"
says "No option helps"
advises
louder "the drone" "$(peak 11900 12000 drone.trace --fade)" 1000

# A tune that stops on a chord is in no trouble, until it has been held for very long.
chord() {
    begin sb16 && organ 388 && organ 388 1 && put 388 a0=44 a1=99
    for ((i = 0; i < 20; i++)); do put 388 b1=31 b1=11; done
    put 388 b0=32 b1=31 && finish "$1"
}
chord 12000000 >chord.trace
is_healthy chord.trace
chord 9000000000000000000 >chord.trace
examine chord.trace
advises --fade

# Ishar
{ begin adlib && put 388 a0=44 b0=32 && finish 500000; } >bare.trace
examine bare.trace
says "no instrument, on channel 0"
advises --default-voice
louder "the bare note" 20 "$(peak 0 500 bare.trace)"
louder "the default voice" "$(peak 0 500 bare.trace --default-voice)" 1000
is_healthy bare.trace --default-voice
{ begin adlib && put 388 63=00 a0=44 b0=32 && finish 500000; } >cleared.trace
examine cleared.trace
says "No option helps"
advises
{ begin adlib && put 388 a0=44 b0=32 && organ 388 && finish 500000; } >late.trace
is_healthy late.trace

# Duke Nukem II: a short note, struck again and again. One line stands for them all.
{
    begin sb16 && put 388 23=01 63=f8 83=ff c0=30 a0=44 b0=32
    for ((i = 0; i < 50; i++)); do
        pause 200000 && access out 388 b0 && pause 2 && access out 389 12 && pause 2 && access out 389 32
    done
    finish 100000
} >retrigger.trace
examine retrigger.trace
says "0.200 s A retrigger inside one frame"
says "(50 times, the last at 10.001 s)"
advises --note-pacing
struck() {
    opl388 render retrigger.trace -o - --rate 8000 "$@" | od -An -v -td2 -w6400 |
        awk '{ for (i = 1; i <= NF; i++) if ($i > 500) { notes++; break } } END { print notes }'
}
louder "the notes lost" 25 "$(struck)"
expect_equal "the paced notes" "$(struck --note-pacing)" 51
is_healthy retrigger.trace --note-pacing

# Writes with no wait.
hurried() {
    begin "$1"
    for register in 20 21 22 23; do access out 388 $register && pause "$2" && access out 389 01 && pause "$2"; done
    finish 1000
}
hurried sb16 0 >hurried.trace
examine hurried.trace
says "faster than the chip's wait"
advises --write-cost 2.3
hurried adlib 3 >hurried.trace
examine hurried.trace
advises --card sb16
is_healthy hurried.trace --card sb16
{ begin adlib && printf '9 out %s\n' '388 20' '389 01' '388 21' '389 01' && echo 9 end; } >last.trace
is_healthy last.trace

# tune CARD PORT: one note, through that port.
tune() {
    begin "$1" && organ "$2" && put "$2" a0=44 b0=32 && finish 500000
}

# moves_to CARD TRACE
moves_to() {
    examine "$2"
    advises --card "$1"
    louder "$2 on $1" "$(peak 0 500 "$2" --card "$1")" 1000
    is_healthy "$2" --card "$1"
}

tune adlib 228 >undecoded.trace
moves_to sb undecoded.trace
tune sb 222 >dual.trace
moves_to sbpro1 dual.trace
tune sb16 222 >dual.trace
moves_to sbpro1 dual.trace
tune sb16 248 >base.trace
examine base.trace
says "port 249, which card sb16 does not decode"
says "base port 220"
{ tune sbpro1 222 | sed '$d' && now=1000 && put 222 05=01 && finish 0; } >opl3.trace
examine opl3.trace
advises --card sb16 --card sbpro2

# Probes that find nothing do no harm to a program that then plays.
{
    begin adlib
    put 222 04=60 04=80 02=ff 04=21 && pause 100 && access in 222 && put 222 04=60
    access out 224 0a && access out 225 06 && access in 225
    organ 388 && put 388 a0=44 b0=32 && finish 1000
} >looks.trace
is_healthy looks.trace
says "AdLib timer test at 222: failed"
says "no mixer is there"

# A program that has set the chip up, and not yet played, has not rejected it.
{
    begin sb16 && put 388 04=60 04=80 02=ff 04=21 && pause 100 && access in 388
    put 388 04=60 04=80 && organ 388 && organ 388 1 && put 388 01=20 && finish 0
} >early.trace
is_healthy early.trace

# A thousand ports make a short report.
{
    begin sb16
    for ((port = 0x1000; port < 0x1400; port++)); do printf "0 out %x 01\n" $port; done
    finish 0
} >ports.trace
louder "the report's lines" 30 "$(opl388 doctor ports.trace | wc -l)"

{ begin sb16 && finish 1000; } >empty.trace
examine empty.trace
says "Nothing is written to the chip"
echo "not a trace" >text.trace
! opl388 doctor text.trace 2>error || fail "the doctor took a text file"
expect_equal "the lines of the error" "$(wc -l <error)" 1
