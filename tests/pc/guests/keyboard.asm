; Reads, in every way, what machine.c types.
%include "check.inc"
        org     100h

%macro expect_key 1
        mov     ah, 0
        int     16h
        expect  ax, %1
%endmacro

        mov     ah, 1
        int     16h
        fail_unless z
        expect_key 1e61h                ; a
        expect_key 1e41h                ; A
        expect_key 4800h                ; up
        expect_key 3b00h                ; F1
        dos     0800h                   ; left, in two bytes
        expect  al, 0
        dos     0b00h
        expect  al, 0ffh
        dos     0800h
        expect  al, 4bh

        mov     dx, line                ; a, x, Backspace, b, c, d, Enter
        dos     0c0ah
        expect_text line, 4, 3, "abc", 13
        xor     bx, bx                  ; o, k, Enter
        mov     cx, 10
        dos_ok  3f00h
        expect  ax, 4
        expect_text line, "ok", 13, 10

; A handler of its own sees the codes, and can still pass them on.
        dos     3509h
        mov     [old], bx
        mov     [old + 2], es
        hook    9, handler
        expect_key 011bh                ; Esc
held:   hlt
        cmp     byte [code], 81h
        jne     held
        passed

handler:
        push    ax
        in      al, 60h
        mov     [cs:code], al
        pop     ax
        jmp     far [cs:old]

old:    dd      0
code:   db      0
line:   db      4
