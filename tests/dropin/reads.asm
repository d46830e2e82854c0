; Reads the data port 4000 times and prints, as a raw word, the ticks of the PC's timer that passed.
; -DROUNDS=N does that N times over.
        cpu 8086
        org 0x100
        jmp main
%include "adlib.inc"
%ifndef ROUNDS
%define ROUNDS 1
%endif

main:   call start_ticks
        call await_tick
        mov word [bios_phase], 0
        mov dx, DATA_PORT
        mov bx, ROUNDS
.round: mov cx, 4000
.read:  in al, dx
        loop .read
        dec bx
        jnz .round
        mov ax, [bios_phase]
        mov [result], ax
        call stop_ticks
        mov ah, 0x40
        mov bx, 1
        mov cx, 2
        mov dx, result
        int 0x21
        ret

result: dw 0
