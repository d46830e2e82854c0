; The probes of four games. The argument chooses one, and it plays a note if it likes what it finds.
        org     100h
        jmp     main
%include "adlib.inc"

main:   mov     al, [82h]
        cmp     al, "l"
        je      lemmings
        cmp     al, "t"
        je      titus
        cmp     al, "f"
        je      fire_and_forget

; Wants ff from the second bank's port, and then plays there.
doom:   call    probe
        mov     dx, BANK1_PORT
        in      al, dx
        cmp     al, 0ffh
        jne     give_up
        mov     ax, 0105h
        call    write_through
        jmp     play_through

; Counts on a loop to make up its wait. The divider's phase decides, so it is tried at several.
lemmings:
        mov     bp, 8
.try:   call    stop_timers
        opl     02h, 0ffh
        mov     dx, ADDRESS_PORT
        mov     al, 04h
        out     dx, al
        mov     cx, ADDRESS_WAIT
        call    read_status
        inc     dx
        mov     al, 21h
        out     dx, al
        times 47 in al, dx
        mov     cx, 300
        loop    $
        dec     dx
        in      al, dx
        test    al, TIMER_FLAG
        jz      give_up
        imul    cx, bp, 7
        call    read_status
        dec     bp
        jnz     .try
        jmp     play

; Will not have a flag before its time.
titus:  call    stop_timers
        opl     02h, 00h
        opl     04h, 21h
        mov     cx, 1000
        call    read_status
        test    al, TIMER_FLAG
        jnz     give_up
        jmp     play

fire_and_forget:
        call    probe
        cmp     al, YM3812
        jne     give_up

play:   call    stop_timers
        mov     dx, ADDRESS_PORT
play_through:
        mov     si, note
.next:  lodsw
        call    write_through
        cmp     si, note.end
        jb      .next
give_up:
        int     20h

note:   db      23h, 01h, 63h, 0f4h, 83h, 0f4h, 0c0h, 30h, 0a0h, 44h, 0b0h, 32h
.end:
