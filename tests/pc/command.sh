#!/usr/bin/env bash
# DOS programs through the command: arguments, files, keys, speed, limits and failures.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need nasm
demo=$OPL388_BUILD/examples/demo.com

# assemble NAME LINE...
assemble() {
    printf '%s\n' "org 100h" "${@:2}" >"$1.asm"
    nasm -f bin -o "$1.com" "$1.asm"
}

# The values that a program writes to port 389.
values() {
    opl388 trace "$@" 2>error | awk '$2 == "out" && $3 == "389" { print $4 }' | xargs
}

# refused CAUSE ARGUMENT...: with one line.
refused() {
    local -i status=0
    opl388 render -o refused.wav "${@:2}" 2>error || status=$?
    expect_equal "the status of ${*:2}" "$status" 1
    expect_equal "the lines of error from ${*:2}" "$(wc -l <error)" 1
    grep -qF -- "$1" error || fail "${*:2} says '$(<error)', not '$1'"
}

warned() {
    grep -qF -- "$1" error || fail "the warning is '$(<error)', not '$1'"
}

# The demo: the same every time, and the same as its own trace.
opl388 render "$demo" --exact -o first.s16
opl388 render "$demo" --exact -o second.s16
opl388 trace "$demo" >demo.trace
opl388 render demo.trace --exact -o traced.s16
cmp first.s16 second.s16
cmp first.s16 traced.s16
(($(tr -d '\0\377' <first.s16 | wc -c) > 500000)) || fail "the demo is silent"
opl388 info "$demo" --json | grep -q '"format": *"com"' || fail "info does not say com"
expect_equal "the demo's writes at 8 MHz" "$(values "$demo" --mhz 8 | cksum)" "$(values "$demo" | cksum)"

# A read costs what the card says: 4 cycles and 1.5 us, or whatever is set.
assemble reads "mov dx, 388h" "in al, dx" "in al, dx" "ret"
gap() { opl388 trace reads.com "$@" 2>/dev/null | awk '$2 == "in" { gap = $1 - last; last = $1 } END { print gap }'; }
expect_equal "a read at 100 MHz" "$(gap --mhz 100)" 154
expect_equal "a slower read" "$(gap --mhz 100 --read-cost 3)" 304

# A file named on the command line, from the program's folder.
mkdir disk
assemble disk/cat "movzx bx, [80h]" "mov [81h + bx], bh" "mov ax, 3d00h" "mov dx, 82h" "int 21h" "jc bad" \
    "xchg bx, ax" "mov ah, 3fh" "mov cx, 9" "int 21h" "xchg cx, ax" "mov si, dx" "mov dx, 389h" "rep outsb" "ret" \
    "bad: mov dx, sorry" "mov ah, 9" "int 21h" "mov ax, 4c02h" "int 21h" "sorry: db 'No such song.', 13, 10, '$'"
printf AB >disk/Song.Imf
printf secret >secret
expect_equal "the song" "$(values disk/cat.com -- SONG.IMF)" "41 42"
refused 'code 2 and played nothing; its last line is "No such song."' disk/cat.com -- ../secret

# Keys.
assemble echo "again: mov ah, 8" "int 21h" "mov dx, 389h" "out dx, al" "jmp again"
expect_equal "the keys" "$(values echo.com --seconds 9 --keys 'aZ{{{enter}{wait 1.5}{up 2}')" "61 5a 7b 0d 00 48 00 48"
expect_equal "the keys in time" "$(values echo.com --seconds 2.7 --keys 'a{wait 1.5}b')" "61"
warned "waiting for a key"
for keys in '{nothing}' '{enter' '{wait x}' '{up 1.5}' '{up 5000}' $'\xc3\xa9'; do
    refused "keys: " echo.com --keys "$keys"
done

# One that never ends.
assemble spin "jmp $"
expect_equal "the default length" "$(opl388 render spin.com --rate 8000 -o - 2>error | wc -c)" $((60 * 8000 * 4))
warned "had not ended after 60 seconds"
warned "wrote nothing to the card"
expect_equal "a chosen length" "$(opl388 render spin.com --rate 8000 --seconds 2 -o - 2>error | wc -c)" $((2 * 8000 * 4))

# What cannot run.
assemble fpu "fninit" "fld1"
refused "the program needs an FPU" fpu.com
assemble dsp "mov dx, 22ch" "busy: in al, dx" "test al, 80h" "jnz busy"
refused "waits at port 22c for a Sound Blaster's DSP" dsp.com
printf MZ >short.exe
refused "cut short" short.exe
