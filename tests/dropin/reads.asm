; Reads the data port 4000 times and prints, as a raw word, the ticks of the PC's timer that passed.
        cpu 8086
        org 0x100
        jmp main
%include "adlib.inc"

main:   call start_ticks
        call await_tick
        mov word [bios_phase], 0
        mov dx, DATA_PORT
        mov cx, 4000
.read:  in al, dx
        loop .read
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
