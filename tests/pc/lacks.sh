#!/usr/bin/env bash
# A program that needs what the PC lacks is sent to DOSBox. One that only probes, and plays, is not.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need nasm
readonly advice="use 'opl388 run -- dosbox' or the DOSBox core"

# run LINE...: assembles a program and renders it, keeping its status and its messages.
run() {
    printf '%s\n' "org 100h" "%macro fm 1" "mov dx, 388h" "mov ax, %1" "out dx, ax" "%endmacro" "$@" |
        tr '|' '\n' >test.asm
    nasm -f bin -o test.com test.asm
    status=0
    opl388 render test.com --seconds 0.2 -o test.s16 2>error || status=$?
}

# expect STATUS TEXT...
expect() {
    expect_equal "the status, with '$(<error)'" "$status" "$1"
    for text in "${@:2}"; do
        grep -qF -- "$text" error || fail "the message is '$(<error)', without '$text'"
    done
}

readonly set_up="fm 2001h | fm 0f063h" note="fm 44a0h | fm 32b0h"
readonly give_up="mov dx, sorry | mov ah, 9 | int 21h | mov ax, 4c01h | int 21h | sorry: db 'Sorry.$'"

while IFS=: read -r need probe; do
    run "$set_up" "$probe" "$give_up"
    expect 1 "$need" "$advice" '"Sorry."'
    run "$probe" "int 20h"
    expect 1 "$need" "$advice"
    run "$probe" "jmp $"
    expect 0 "$need" "$advice"
    run "$probe" "$set_up" "$note" "$probe" "$give_up"
    expect 0 "ended with code 1"
    ! grep -i dosbox error || fail "a program that probes and then plays is sent to DOSBox"
done <<'END'
(XMS):mov ax, 4300h | int 2fh
(XMS):mov ah, 88h | int 15h
(EMS):mov ax, 3567h | int 21h
(EMS):mov ah, 40h | int 67h
(EMS):mov ax, 3d00h | mov dx, $+7 | int 21h | jmp short $+11 | db 'EMMXXXX0', 0
(DPMI):mov ax, 1687h | int 2fh
resident driver:mov ax, 3580h | int 21h
resident driver:les bx, [fs:65h * 4]
resident driver:mov ax, 0c000h | int 2fh
resident driver:int 2dh
resident driver:int 6fh
END

# What cannot be probed for stops the program at once.
run "mov ax, 4b00h | mov dx, name | int 21h | name: db 'PLAY.EXE', 0"
expect 1 "needs EXEC" "PLAY.EXE" "$advice"
run "int 66h"
expect 1 "needs a resident driver at interrupt 66h" "$advice"
run "mov eax, cr0 | inc ax | mov cr0, eax"
expect 1 "needs protected mode" "$advice"
run "mov ax, 4310h | int 2fh | ud2"
expect 1 "(XMS), and then has met an instruction" "$advice"

# A driver has nothing to play by itself.
run "$set_up" "mov dx, 100h | mov ax, 3100h | int 21h"
expect 0 "went resident" "$advice"

# DOSBox is not offered for other failures, nor to a program that only saves a vector to hook it.
run "mov ax, 3560h | int 21h | mov ax, 2560h | int 21h | mov ax, 3508h | int 21h" "$give_up"
expect 1 "played nothing"
! grep -i dosbox error || fail "a program that needs nothing is sent to DOSBox"
