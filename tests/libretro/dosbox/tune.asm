; If the probe finds a chip, plucks one note for ever, paced by the chip's timer: 440 Hz on a YMF262
; and 220 Hz on a YM3812. The instrument is set only once, so the tune stops if that or the timer
; is lost. After four notes the screen changes to 640x480 at 60 Hz. guest.c does the same.
        cpu 8086
        org 0x100
        jmp main
%include "adlib.inc"

main:   call probe
        cmp al, NO_CHIP
        je $
        opl 0x23, 0x41                  ; the carrier: vibrato, and a fast decay to nothing
        opl 0x63, 0xf6
        opl 0x83, 0xf6
        opl 0xa0, 0x44
        opl 0x02, 0x00                  ; timer 1: 20.48 ms
        opl 0x04, 0x21
        mov dx, ADDRESS_PORT
        xor si, si

.note:  opl 0xb0, 0x00
        in al, dx
        test al, 0x06
        mov ax, (KEY_ON | 4 << 2 | 2) << 8 | 0xb0
        jz .key
        sub ah, 1 << 2
.key:   call write_register
        mov cx, 8
.wait:  in al, dx
        test al, TIMER_FLAG
        jz .wait
        opl 0x04, 0x80
        loop .wait
        inc si
        cmp si, 4
        jne .note
        mov ax, 0x0012
        int 0x10
        jmp .note
