; What DOS hands a .COM program, its memory calls, and the probes that must find nothing.
%include "check.inc"
        org     100h

        expect  sp, 0fffeh
        expect  word [2], 0a000h
        expect_text 80h, 15, " song.imf /loop", 13
        expect_text 5dh, "SONG    IMF"
        push    es
        mov     es, [2ch]
        expect_text 0, "COMSPEC=C:\COMMAND.COM", 0, "PATH=C:\", 0, "BLASTER=A220", 0, 0, 1, 0, \
                "C:\MEMORY.COM", 0
        pop     es
        dos     3000h
        expect  ax, 5

; It owns all the memory until it gives some back.
        mov     bx, 1
        dos_error 4800h, 8
        expect  bx, 0
        mov     bx, 1000h
        dos_ok  4a00h
        mov     bx, 0ffffh
        dos_error 4800h, 8
        mov     di, bx
        mov     ax, cs
        add     bx, ax
        expect  bx, 0a000h - 1001h

; Blocks that are freed join up again.
        mov     bx, 100h
        dos_ok  4800h
        mov     si, ax
        dos_ok  4800h
        mov     bp, ax
        sub     ax, si
        expect  ax, 101h
        mov     es, si
        mov     bx, 101h
        dos_error 4a00h, 8
        expect  bx, 100h
        dos_ok  4900h
        mov     es, bp
        dos_ok  4900h
        mov     bx, 0ffffh
        dos_error 4800h, 8
        expect  bx, di

; A damaged chain is an error.
        push    word 5000h
        pop     es
        dos_error 4900h, 9
        dec     si
        mov     es, si
        mov     word [es:3], 0ffffh
        dos_error 4800h, 7

        hook    60h, 1234h
        dos     3560h
        expect  bx, 1234h

; No XMS, EMS, mouse, extended memory, VESA or long names.
        mov     ax, 4300h
        int     2fh
        expect  al, 0
        text    "EMMXXXX0"
        dos_error 3d00h, 2
        mov     ah, 40h
        int     67h
        expect  ah, 84h
        xor     ax, ax
        int     33h
        expect  ax, 0
        mov     ah, 88h
        int     15h
        expect  ax, 0
        mov     ax, 4f00h
        int     10h
        expect  ax, 4f00h
        dos_error 716ch, 7100h
        passed
