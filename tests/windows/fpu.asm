; Fills the x87 registers, uses the card, and prints "kept" if they still hold what they did.
        cpu 486
        org 0x100

main:   fninit
        mov bp, 2000
.round:
%rep 8
        fld1
%endrep
        mov dx, 0x388
        mov al, 0x43
        out dx, al
        in al, dx
        inc dx
        out dx, al
%rep 7
        faddp
%endrep
        fistp word [sum]
        cmp word [sum], 8
        jne .end
        dec bp
        jnz .round
        mov dx, kept
        mov ah, 0x09
        int 0x21
.end:   ret

sum:    dw 0
kept:   db "kept$"
