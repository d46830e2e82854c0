; Holds 6600 Hz at full level for a second. A Sound Blaster Pro's filter lowers that by 2 dB.
        cpu 8086
        org 0x100
        jmp main
%include "adlib.inc"

main:   opl 0xc0, 0x01                  ; Staging starts with a modulator that would bend the tone
        opl 0x40, 0x3f
        opl 0x23, 0x2f
        opl 0x43, 0x00
        opl 0x63, 0xf0
        opl 0x83, 0x0f
        opl 0xa0, 0x44
        opl 0xb0, 0x32
        mov cx, 18
.wait:  hlt
        loop .wait
        opl 0xb0, 0x00
        ret
