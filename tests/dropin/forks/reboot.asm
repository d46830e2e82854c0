; Resets the PC through its keyboard controller.
        cpu 8086
        org 0x100
        mov al, 0xfe
        out 0x64, al
        jmp $
