; Waits for half a second, and reboots the PC.
        cpu 8086
        org 0x100
        mov cx, 9
.wait:  hlt
        loop .wait
        jmp 0xffff:0
