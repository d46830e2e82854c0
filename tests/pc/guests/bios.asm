; What a real BIOS keeps: its caller's registers, and its own counts.
%include "check.inc"
        org     100h

%macro fill 0
        mov     ebx, 22222222h
        mov     ecx, 33333333h
        mov     edx, 44444444h
        mov     esi, 55555555h
        mov     edi, 66666666h
        mov     ebp, 77777777h
%endmacro

%macro expect_kept 1-*                  ; registers, of those that fill sets
%rep %0
        expect  %1, [cs:filled.%1]
%rotate 1
%endrep
        push    ds
        pop     word [cs:seen]
        push    cs
        pop     ds
        mov     ax, cs
        expect  ax, [seen]
%endmacro

%macro service 3-*                      ; an interrupt, AX, and the registers that it must keep
        fill
        mov     ax, %2
        int     %1
%rep %0 - 2
        expect_kept %3
%rotate 1
%endrep
%endmacro

        push    word 40h
        pop     es

; A hook on 1ch may change DS, AX and DX, and may return with interrupts on.
        hook    1ch, careless
        mov     byte [es:40h], 10       ; the diskette motor's time-out
        fill
        mov     ax, 1111h
        hlt
        hlt
        hlt
        expect  ax, 1111h
        expect_kept ebx, ecx, edx, esi, edi, ebp
        expect  word [calls], 3
        expect  byte [es:40h], 7

; The same when the program's own timer handler passes the tick on.
        fill
        mov     ax, 1111h
        pushf
        cli
        call    far [fs:8 * 4]
        expect  ax, 1111h
        expect_kept edx
        expect  word [calls], 4

        service 10h, 0e41h, ebx, ecx, edx, esi, edi, ebp
        service 10h, 0003h, ebx, ecx, edx, esi, edi, ebp
        service 10h, 0300h, ebx, esi, edi, ebp
        service 10h, 4f00h, ebx, ecx, edx, esi, edi, ebp
        service 11h, 0000h, ebx, ecx, edx, esi, edi, ebp
        service 15h, 0c000h, ecx, edx, esi, edi, ebp
        service 16h, 0100h, ebx, ecx, edx, esi, edi, ebp
        service 1ah, 0000h, ebx, esi, edi, ebp
        service 21h, 0b00h, ebx, ecx, edx, esi, edi, ebp
        service 21h, 2c00h, ebx, esi, edi, ebp
        service 50h, 0000h, ebx, ecx, edx, esi, edi, ebp

; Ticks are counted inside a service, even if its caller has interrupts off. They stay off.
%macro poll 2                           ; an interrupt, and AH
        mov     bp, [calls]
%%again:
        mov     ah, %2
        int     %1
        cmp     bp, [calls]
        je      %%again
        pushf
        pop     ax
        test    ah, 2
        fail_unless z
%endmacro
        cli
        poll    1ah, 00h
        poll    16h, 02h
        poll    21h, 2ch

; Setting the ticks forgets that midnight has passed.
        mov     byte [es:70h], 1
        mov     ah, 1
        int     1ah
        expect  byte [es:70h], 0
        passed

careless:
        mov     ax, 40h
        mov     ds, ax
        mov     dx, 388h
        inc     word [cs:calls]
        sti
        retf    2

calls:  dw      0
seen:   dw      0
filled:
.ebx:   dd      22222222h
.ecx:   dd      33333333h
.edx:   dd      44444444h
.esi:   dd      55555555h
.edi:   dd      66666666h
.ebp:   dd      77777777h
