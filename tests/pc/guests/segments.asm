; An MZ executable with a relocation, a stack of its own, and data after its image.
%include "check.inc"

        section header
        db      "MZ"
        dw      0, 1                    ; one whole page
        dw      1, 2                    ; relocations, and paragraphs of header
        dw      40h, 40h                ; least and most extra paragraphs
        dw      30h, 100h               ; SS, SP
        dw      0
        dw      start - 10h, 1          ; IP, CS
        dw      1ch, 0
        dw      pointer, 0

        section image follows=header vstart=0
pointer: dw     2
        align   16
start:  mov     bx, ds
        mov     ax, cs
        sub     ax, bx
        expect  ax, 11h
        mov     ax, ss
        sub     ax, bx
        expect  ax, 40h
        expect  sp, 100h
        mov     ax, [100h]
        sub     ax, bx
        expect  ax, 12h
        mov     ax, [2]
        sub     ax, bx
        expect  ax, 10h + 1eh + 40h
        expect  byte [100h + 480], 0
        passed
        times 480 - ($ - $$) db 0
        db      "not loaded"
