; Writes on the screen in every way, and waits for a key before it turns to graphics.
%include "check.inc"
        org     100h

        text    "gone", 13, 10, "$"
        dos     0900h
        mov     [block + 2], word command
        mov     [block + 4], cs
        mov     bx, block
        text    "C:\COMMAND.COM"
        dos_ok  4b00h

        text    "scrolled away", 13, 10, "DOS", 9, "tab$"
        dos     0900h
        mov     ah, 2
        xor     bx, bx
        mov     dx, 24 << 8 | 78
        int     10h
        text    "wrap"
        mov     bx, 1
        mov     cx, 4
        dos_ok  4000h

        mov     ax, 0900h + "*"
        mov     bx, 1eh
        mov     cx, 3
        int     10h
        push    word 0b800h
        pop     es
        mov     word [es:5 * 160], 4fdbh
        mov     ah, 0
        int     16h

        mov     ax, 13h
        int     10h
        mov     ah, 0
        int     16h
        passed

command: db     7, " /c cls", 13
block:  times 14 db 0
