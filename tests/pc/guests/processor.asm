; Every instruction that libx86emu 3.5 lacks or gets wrong, against what Intel documents.
%include "check.inc"
        org     100h
        hook    0, fault
        hook    5, fault
        hook    6, fault

%macro faults 1+                        ; the instruction must fault, and point at itself
        mov     word [resume], %%after
        mov     word [fault_ip], 0
%%here: %1
%%after:
        expect  word [fault_ip], %%here
%endmacro

; Divisions that would take the host down with them.
        faults  aam 0
        mov     dx, 8000h
        xor     ax, ax
        mov     bx, -1
        faults  idiv bx
        mov     edx, 80000000h
        xor     eax, eax
        mov     ebx, -1
        faults  idiv ebx
        faults  div ax
        mov     al, 20
        aam
        fail_unless z
        expect  ax, 0200h

; Prefixes: too many, and repeated.
        faults  db 200 dup (0f3h), 90h
        mov     eax, 0ffffh
        db      66h, 66h, 40h           ; inc eax
        expect  eax, 10000h

; Shifts.
        mov     ax, 1
        mov     cl, 33
        shl     ax, cl
        expect  ax, 2
        mov     al, 80h
        sar     al, 8
        expect  al, 0ffh
        mov     ax, 4000h
        sar     ax, 16
        expect  ax, 0
        mov     ax, 8000h
        shr     ax, 16
        fail_unless c
        mov     al, 7fh
        inc     al
        sar     al, 1
        fail_unless no
        mov     eax, 80000000h
        clc
        rcl     eax, 1
        expect  eax, 0
        mov     eax, 12345678h
        mov     edx, 9abcdef0h
        mov     cl, 36
        shld    eax, edx, cl
        expect  eax, 23456789h
        shrd    ax, dx, 8
        expect  ax, 0f067h

; Bit strings.
        mov     ax, 35
        bts     [scratch], ax
        expect  byte [scratch + 4], 8
        mov     eax, -29
        btc     [scratch + 8], eax
        fail_unless c
        expect  byte [scratch + 4], 0
        mov     ax, 2
        bt      ax, 17
        fail_unless c

; Decimal.
        mov     al, 0a0h
        sub     al, 0
        das
        expect  al, 40h
        mov     al, 9ah
        sub     al, 0
        das
        expect  al, 34h
        mov     al, 99h
        add     al, 1
        daa
        fail_unless c
        expect  al, 0

; The address size chooses the counter.
        mov     ecx, 10001h
        loop    counted, ecx
        xor     ecx, ecx
counted:
        expect  ecx, 10000h
        jecxz   zero
        inc     cx
zero:   expect  cx, 1

; EBP is in the stack segment, and ENTER saves all of it.
        mov     byte [scratch], 55h
        mov     ebp, scratch - 1
        push    ds
        push    word 0
        pop     ds
        mov     al, [ebp + 1]
        movzx   bx, byte [ebp + 1]
        pop     ds
        expect  al, 55h
        expect  bx, 55h
        mov     ebp, 12345678h
        mov     bx, sp
        o32 enter 8, 0
        o32 leave
        expect  ebp, 12345678h
        expect  sp, bx

        mov     ax, -2
        bound   ax, [limits]
        mov     ax, 6
        faults  bound ax, [limits]

; Strings, of memory and of ports.
        mov     di, limits
        mov     al, 5
        mov     cx, 10
        repne scasb
        expect  cx, 7
        xor     cx, cx
        rep stosb
        expect  di, limits + 3
        mov     dx, 3d4h
        mov     si, cursor
        mov     cx, 2
        push    es
        push    word 0
        pop     es
        rep outsw
        pop     es
        expect  si, cursor + 4
        mov     di, scratch
        insw
        expect  di, scratch + 2
        expect  word [scratch], 340fh

; It is a 386: bits 12 to 14 of the flags stick, AC does not, and there is no CPUID.
        push    dword 47202h
        popfd
        pushfd
        pop     eax
        expect  eax, 7202h
        faults  cpuid
        faults  rdmsr
        faults  db 0fh, 0ffh, 21h       ; the BIOS's trap works only in ROM
        smsw    ax
        expect  ax, 0

; The usual test finds no FPU.
        mov     word [scratch], 5a5ah
        fninit
        fnstsw  [scratch]
        fnstcw  [scratch]
        fwait
        expect  word [scratch], 5a5ah

; The time stamp counts cycles, asleep too.
        hlt
        rdtsc
        mov     ebx, eax
        hlt
        rdtsc
        sub     eax, ebx
        expect_between eax, 1812500, 1812580

; The trap flag.
        hook    1, step
        push    word 0302h
        popf
        nop
        push    word 0202h
        popf
        expect  byte [steps], 3

; Addresses wrap at a megabyte, and the ROM stays as it is.
        push    word 0ffffh
        pop     es
        expect  word [es:10h], fault
        mov     byte [es:0eh], 0
        expect  byte [es:0eh], 0fch
        passed

fault:  pop     word [fault_ip]
        push    word [resume]
        iret

step:   inc     byte [steps]
        iret

resume:   dw    0
fault_ip: dw    0
steps:    db    0
limits:   dw    -2, 5
cursor:   db    0eh, 12h, 0fh, 34h
scratch:     times 12 db 0
