; Holds 440 Hz at full level for a second, and leaves it sounding if -DHANG.
;   -DMIXER=0xVVRR  first writes VV to the mixer's register RR
;   -DTICKS=N       holds it for N ticks of the BIOS instead
        cpu 8086
        org 0x100
        jmp main
%include "adlib.inc"
%ifndef TICKS
%define TICKS 18
%endif

main:
%ifdef MIXER
        mov dx, 0x224
        mov ax, MIXER
        out dx, ax
%endif
        opl 0x40, 0x3f          ; DOSBox Staging starts with a modulator that is not silent
        opl 0x23, 0x21
        opl 0x43, 0x00
        opl 0x63, 0xf0
        opl 0x83, 0x0f
        opl 0xc0, 0x00
        opl 0xa0, 0x44
        opl 0xb0, 0x32
        mov cx, TICKS
.wait:  hlt
        loop .wait
%ifndef HANG
        opl 0xb0, 0x00
%endif
        ret
