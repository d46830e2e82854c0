; Has DOSBox-X save its state while 440 Hz sounds, a timer runs, and a register has been selected but
; not written. It then silences the card and has the state loaded. Back at the save, it finishes the
; write, which makes the note 880 Hz, and clears the flag for the timer to raise again.
        cpu 8086
        org 0x100
        jmp main
%include "adlib.inc"

main:   opl 0x23, 0x21
        opl 0x43, 0x00
        opl 0x63, 0xf0
        opl 0x83, 0x0f
        opl 0xa0, 0x44
        opl 0xb0, 0x32
        opl 0x02, 0x00
        opl 0x04, 0x01
        mov dx, ADDRESS_PORT
        mov al, 0xb0
        out dx, al
        mov si, save_keys
        call press

        mov ah, 0x5b                    ; files are not part of the state, so this fails after the load
        mov dx, mark
        xor cx, cx
        int 0x21
        jc loaded
        mov bx, ax
        mov ah, 0x3e
        int 0x21
        opl 0x43, 0x3f
        opl 0x23, 0x25
        opl 0xb0, 0x00
        opl 0x04, 0x60
        call pause
        mov si, load_keys
        call press
        ret

loaded: mov dx, DATA_PORT
        mov al, 0x36
        out dx, al
        opl 0x04, 0x80
        call pause
        opl 0xb0, 0x00
        ret

; Asks user.c to press the keys at SI, and waits.
press:  mov ah, 0x3c
        mov dx, request
        xor cx, cx
        int 0x21
        mov bx, ax
        mov ah, 0x40
        mov dx, si
        mov cx, KEYS_SIZE
        int 0x21
        mov ah, 0x3e
        int 0x21
pause:  mov cx, 9
.tick:  hlt
        loop .tick
        ret

save_keys:      db "69 22", 10          ; F12 and S
KEYS_SIZE       equ $ - save_keys
load_keys:      db "69 15", 10          ; F12 and L
request:        db "PRESS", 0
mark:           db "SAVED", 0
