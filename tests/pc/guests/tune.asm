; Goes resident, and plays from the timer interrupt. Each note depends on the timer, the retrace,
; the last key and a file, so that any slip in time or state changes what is written.
%include "check.inc"
        org     100h

        mov     si, voice
patch:  lodsw
        call    write
        cmp     si, voice.end
        jb      patch
        text    "song.imf"
        dos     3d00h
        mov     [file], ax
        hook    1ch, tick
        hook    28h, idle
        mov     al, 34h
        out     43h, al
        mov     al, 0
        out     40h, al
        mov     al, 20h
        out     40h, al
        mov     dx, 100h
        dos     3107h

tick:   pusha
        mov     dx, 3dah
        in      al, dx
        mov     ah, al
        in      al, 40h
        add     ah, al
        in      al, 40h
        add     ah, [cs:note]
        mov     al, 0a0h
        call    write
        inc     byte [cs:ticks]
        popa
        iret

idle:   sti
        mov     di, 400h
        mov     cx, 1500
        rep stosw
        mov     al, [ticks]             ; an idle loop, until the next tick
.spin:  cmp     al, [ticks]
        je      .spin
        mov     bx, [file]
        mov     cx, 1
        mov     dx, note
        dos     3f00h
        mov     dl, 0ffh
        dos     0600h
        add     [note], al
        mov     ah, [note]
        mov     al, 0a1h
        cli
        call    write
        iret

write:  mov     dx, 388h                ; AH to register AL
        out     dx, al
        times 6 in al, dx
        inc     dx
        mov     al, ah
        out     dx, al
        mov     cx, 35
.wait:  in      al, dx
        loop    .wait
        ret

voice:  db      23h, 21h, 63h, 0f0h, 83h, 0fh, 0b0h, 32h
.end:
file:   dw      0
note:   db      0
ticks:  db      0
