; Probes the card, then plays 1000 Hz and 1500 Hz by turns, half a second each, HALVES times. The FM
; is on the left if the card has sides.
;   -DSPEAKER       the PC speaker plays the same, changing at the same moments
;   -DMIXER=0xVVRR  first writes VV to the mixer's register RR, and fails unless it reads back
        cpu 8086
        org 0x100
        jmp main
%include "adlib.inc"

main:   call probe
        cmp al, YM3812
        jb .fail
        je .mono
        mov dx, BANK1_PORT
        mov ax, 0x0105
        call write_through
.mono:
%ifdef MIXER
        mov dx, 0x224
        mov ax, MIXER
        out dx, ax
        inc dx
        in al, dx
        cmp al, ah
        jne .fail
%endif
        call start_ticks
        opl 0x23, 0x21
        opl 0x43, 0x00
        opl 0x63, 0xf0
        opl 0x83, 0x0f
        opl 0xc0, 0x11
%ifdef SPEAKER
        mov al, 0xb6
        out 0x43, al
        in al, 0x61
        or al, 3
        out 0x61, al
%endif
        mov bp, HALVES
        mov si, 0
.half:  mov al, 0xa0
        mov ah, [pitches + si]
        call write_register
        mov al, 0xb0
        mov ah, [pitches + si + 1]
        call write_register
%ifdef SPEAKER
        mov ax, [divisors + si]
        out 0x42, al
        mov al, ah
        out 0x42, al
%endif
        mov cx, TICK_HZ / 2
.wait:  call await_tick
        loop .wait
        xor si, 2
        dec bp
        jnz .half
        opl 0xb0, 0x00
        call stop_ticks
        mov dx, played
        mov ah, 0x09
        int 0x21
.fail:  ret

pitches:        dw (KEY_ON | 5 << 2) << 8 | 659, (KEY_ON | 5 << 2) << 8 | 989
divisors:       dw 1193, 795
played:         db "played$"
