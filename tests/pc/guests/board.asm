; The timer, the interrupt controller, the BIOS's clock and the retrace, timed in cycles at 33 MHz.
%include "check.inc"
        org     100h

%macro start_watch 0
        rdtsc
        mov     ebp, eax
%endmacro

%macro expect_cycles 2                  ; since start_watch, give or take so many
        rdtsc
        sub     eax, ebp
        expect_between eax, %1 - %2, %1 + %2
%endmacro

%macro set_timer 2                      ; a control word, and a count
        mov     al, %1
        out     43h, al
        mov     ax, %2
        out     40h, al
        mov     al, ah
        out     40h, al
%endmacro

; The BIOS counts ticks, calls 1ch, and tells the time by them.
        hook    1ch, count
        mov     cx, 19
second: hlt
        loop    second
        mov     ah, 0
        int     1ah
        expect  dx, 19
        expect  word [calls], 19
        dos     2c00h
        expect  dx, 0104h
        dos     2a00h
        expect  cx, 1995

        start_watch
        mov     ah, 86h
        mov     cx, 100000 >> 16
        mov     dx, 100000 & 0ffffh
        int     15h
        expect_cycles 3300400, 300

; A thousand interrupts a second.
        hook    8, tick
        set_timer 34h, 1193
        hlt
        start_watch
        mov     cx, 100
hundred:
        hlt
        loop    hundred
        expect_cycles 3299497, 20

; A new count without a control word waits for the end of the period.
        hlt
        start_watch
        mov     al, 0
        out     40h, al
        mov     al, 1
        out     40h, al
        hlt
        expect_cycles 32995, 20
        hlt
        expect_cycles 32995 + 7080, 20

; A latch holds, and the count goes down.
        set_timer 34h, 50000
        mov     al, 0
        out     43h, al
        call    pause
        call    read_timer
        expect_between ax, 49995, 50000
        call    read_timer
        expect_between ax, 49980 - 1447, 50000 - 1447

; Mode 0 interrupts once.
        mov     word [calls], 0
        set_timer 30h, 100
        call    pause
        expect  word [calls], 1

; A masked request waits, and shows in the controller.
        mov     al, 0f9h
        out     21h, al
        set_timer 30h, 100
        call    pause
        expect  word [calls], 1
        in      al, 20h
        expect  al, 1
        cli
        mov     al, 0f8h
        out     21h, al
        sti
        mov     ax, [calls]             ; still inside the shadow of STI
        expect  ax, 1
        expect  word [calls], 2

; Without an end of interrupt, no more come.
        hook    8, count
        set_timer 34h, 100
        call    pause
        expect  word [calls], 3
        set_timer 36h, 0
        hook    8, tick
        mov     al, 20h
        out     20h, al
        hlt

; Interrupts come in the middle of a long string instruction.
        set_timer 34h, 1193
        mov     word [calls], 0
        mov     cx, 50000
        rep lodsb
        expect  word [calls], 6
        cli

; The third counter, through port 61h.
        mov     al, 1
        out     61h, al
        mov     al, 0b0h
        out     43h, al
        mov     al, 0
        out     42h, al
        mov     al, 10h
        out     42h, al
        start_watch
speaker:
        in      al, 61h
        test    al, 20h
        jz      speaker
        expect_cycles 113283, 100

; Seventy frames a second.
        call    retrace
        start_watch
        call    retrace
        expect_cycles 470848, 100
        passed

retrace:
        mov     dx, 3dah
.leave: in      al, dx
        test    al, 8
        jnz     .leave
.enter: in      al, dx
        test    al, 8
        jz      .enter
        ret

read_timer:
        in      al, 40h
        mov     ah, al
        in      al, 40h
        xchg    al, ah
        ret

pause:  mov     cx, 10000               ; 1447 ticks of the timer
        loop    $
        ret

tick:   push    ax
        mov     al, 20h
        out     20h, al
        pop     ax
count:  inc     word [cs:calls]
        iret

calls:  dw      0
