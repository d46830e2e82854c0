; For programs that check the PC from inside. A failed check writes its line number to REPORT, and
; the program goes on. "passed" ends it with code 0.

REPORT equ 300h

%macro fail_unless 1                    ; a condition code
        j%+1    %%fine
        push    ax
        push    dx
        mov     ax, __?LINE?__
        mov     dx, REPORT
        out     dx, ax
        pop     dx
        pop     ax
%%fine:
%endmacro

%macro expect 2                         ; an operand, and its value
        cmp     %1, %2
        fail_unless e
%endmacro

%macro expect_between 3
        cmp     %1, %2
        fail_unless ae
        cmp     %1, %3
        fail_unless be
%endmacro

%macro expect_text 2+                   ; an offset in ES, and the bytes there
        jmp     %%compare
%%text: db      %2
%%compare:
        pusha
        mov     di, %1
        mov     si, %%text
        mov     cx, %%compare - %%text
        cs repe cmpsb
        popa
        fail_unless e
%endmacro

%macro dos 1                            ; AX
        mov     ax, %1
        int     21h
%endmacro

%macro dos_ok 1
        dos     %1
        fail_unless nc
%endmacro

%macro dos_error 2                      ; AX, and the error
        dos     %1
        fail_unless c
        expect  ax, %2
%endmacro

%macro text 1+                          ; points DX at these bytes and a zero
        mov     dx, %%text
        jmp     %%after
%%text: db      %1, 0
%%after:
%endmacro

%macro hook 2                           ; an interrupt, and its handler
        mov     dx, %2
        dos     2500h + %1
%endmacro

%macro passed 0
        dos     4c00h
%endmacro
