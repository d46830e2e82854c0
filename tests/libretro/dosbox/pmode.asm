; Enters 32-bit protected mode, where DOSBox Pure changes to its recompiler and to as many cycles as
; it can run. There it probes for the chip, and if that works, plays 440 Hz for ever.
        cpu 386
        org 0x100

CODE    equ 8

; put REGISTER, VALUE
%macro put 2
        mov bx, (%2) << 8 | (%1)
        mov edi, %%back
        jmp write
%%back:
%endmacro

        cli
        mov eax, cs
        shl eax, 4
        or [code + 2], eax
        add [table_address], eax
        lgdt [table_limit]
        mov eax, cr0
        or al, 1
        mov cr0, eax
        jmp CODE:start

        bits 32
start:  mov dx, 0x388
        put 0x04, 0x60
        put 0x04, 0x80
        in al, dx
        test al, 0xe0
        jnz $
        put 0x02, 0xff
        put 0x04, 0x21
        mov ecx, 200
.wait:  in al, dx
        loop .wait
        and al, 0xe0
        cmp al, 0xc0
        jne $
        put 0x23, 0x21
        put 0x63, 0xf0
        put 0xc0, 0x30
        put 0xa0, 0x44
        put 0xb0, 0x32
.poll:  in al, dx
        jmp .poll

; Writes bh to register bl, and goes on at edi.
write:  mov al, bl
        out dx, al
        mov ecx, 6
.first: in al, dx
        loop .first
        mov al, bh
        inc edx
        out dx, al
        dec edx
        mov ecx, 35
.then:  in al, dx
        loop .then
        jmp edi

        align 8
table:  dq 0
code:   dq 0x00409a000000ffff           ; 32 bits, 64 KB; its base is filled in
table_limit:    dw 15
table_address:  dd table
