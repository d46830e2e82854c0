; What a real VGA ignores, and what it obeys. Frames are timed in cycles at 33 MHz.
%include "check.inc"
        org     100h

LINE    equ     1049                    ; 800 dots at 25.175 MHz, a little over

%macro crtc 2-3 3d4h                    ; a register, its value, and the port
        mov     dx, %3
        mov     ax, %2 << 8 | %1
        out     dx, ax
%endmacro

%macro expect_crtc 2
        mov     dx, 3d4h
        mov     al, %1
        out     dx, al
        inc     dx
        in      al, dx
        expect  al, %2
%endmacro

%macro expect_lines 1
        call    frame
        expect_between eax, %1 * LINE - 400, %1 * LINE
%endmacro

%macro set_mode 1
        mov     ax, %1
        int     10h
%endmacro

; Registers 0 to 7 are protected from the start, but for bit 4 of the last.
        crtc    06h, 00h
        crtc    01h, 27h
        crtc    07h, 00h
        expect_crtc 01h, 4fh
        expect_crtc 07h, 0fh
        expect_crtc 11h, 8eh
        expect_lines 449

; There is nothing past register 18h, and no monochrome adapter.
        crtc    31h, 00h
        crtc    26h, 00h
        crtc    11h, 00h, 3b4h
        crtc    06h, 00h, 3b4h
        crtc    06h, 00h
        expect_crtc 26h, 00h
        expect_lines 449
        push    word 0b000h
        pop     es
        mov     byte [es:0], 55h
        expect  byte [es:0], 0ffh

; Mode X lifts the protection, and gets its 60 frames a second.
        set_mode 13h
        crtc    11h, 0eh
        crtc    06h, 0dh
        crtc    07h, 3eh
        crtc    10h, 0eah
        crtc    11h, 0ach
        crtc    06h, 00h
        expect_lines 527

; The BIOS protects them again, and does not set a mode that a VGA lacks.
        crtc    11h, 0ch
        set_mode 12h
        crtc    06h, 00h
        set_mode 6ah
        set_mode 09h
        expect_lines 525
        mov     ah, 0fh
        int     10h
        expect  al, 12h
        passed

frame:  call    retrace
        rdtsc
        mov     ebp, eax
        call    retrace
        rdtsc
        sub     eax, ebp
        ret

retrace:
        mov     dx, 3dah
.leave: in      al, dx
        test    al, 8
        jnz     .leave
.enter: in      al, dx
        test    al, 8
        jz      .enter
        ret
