; What a DOS program needs to drive an AdLib: register writes, the probe, a steady tick, and
; sampled sound. Every routine keeps all registers but those that it returns.

ADDRESS_PORT    equ 0x388               ; reads as the status
DATA_PORT       equ 0x389
BANK1_PORT      equ 0x38a               ; a YMF262's second address port

; A read takes a microsecond or more on any processor, so reads are the delay.
ADDRESS_WAIT    equ 6                   ; a YM3812 needs 3.4 us after an address
DATA_WAIT       equ 35                  ; and 23.5 us after data
PROBE_WAIT      equ 200                 ; the probe's flag can take 103 us

TICK_DIVISOR    equ 165                 ; of the PC's 1193182 Hz timer
TICK_HZ         equ 7231

NO_CHIP         equ 0
YM3812          equ 1
YMF262          equ 2

KEY_ON          equ 0x20                ; in registers b0-b8
TIMER_FLAG      equ 0x80                ; in the status

; opl REGISTER, VALUE. Changes ax.
%macro opl 2
        mov ax, (%2) << 8 | (%1)
        call write_register
%endmacro

; ---- Registers ---------------------------------------------------------------------------------

; Reads the status cx times. Returns the last in al, and cx = 0.
read_status:
        push dx
        mov dx, ADDRESS_PORT
.again: in al, dx
        loop .again
        pop dx
        ret

; Writes ah to register al.
write_register:
        push dx
        mov dx, ADDRESS_PORT
        call write_through
        pop dx
        ret

; The same, through the address port in dx.
write_through:
        push ax
        push cx
        out dx, al
        mov cx, ADDRESS_WAIT
        call read_status
        mov al, ah
        inc dx
        out dx, al
        dec dx
        mov cx, DATA_WAIT
        call read_status
        pop cx
        pop ax
        ret

; Stops both timers and clears their flags.
stop_timers:
        push ax
        opl 0x04, 0x60
        opl 0x04, 0x80
        pop ax
        ret

; The usual probe: timer 1 must raise its flag. Returns NO_CHIP, YM3812 or YMF262 in ax.
probe:
        push bx
        push cx
        call stop_timers
        mov cx, 1
        call read_status
        mov bl, al
        opl 0x02, 0xff
        opl 0x04, 0x21
        mov cx, PROBE_WAIT
        call read_status
        mov bh, al
        call stop_timers

        mov ax, NO_CHIP
        mov cx, bx
        and cx, 0xe0e0
        cmp cx, 0xc000                  ; no flag before, and timer 1's after
        jne .done
        mov al, YM3812
        test bl, 0x06                   ; only a YM3812 sets these bits
        jnz .done
        mov al, YMF262
.done:  pop cx
        pop bx
        ret

; ---- The tick ----------------------------------------------------------------------------------

; Makes the PC's timer interrupt TICK_HZ times a second.
start_ticks:
        push ax
        push bx
        push dx
        push es
        mov ax, 0x3508
        int 0x21
        mov [bios_handler], bx
        mov [bios_handler + 2], es
        mov ax, 0x2508
        mov dx, on_tick
        int 0x21
        mov bx, TICK_DIVISOR
        call set_divisor
        pop es
        pop dx
        pop bx
        pop ax
        ret

; Gives the timer back to the BIOS.
stop_ticks:
        push ax
        push bx
        push dx
        push ds
        xor bx, bx
        call set_divisor
        mov ax, 0x2508
        lds dx, [bios_handler]
        int 0x21
        pop ds
        pop dx
        pop bx
        pop ax
        ret

; Loads the timer with bx. Changes al.
set_divisor:
        cli
        mov al, 0x36
        out 0x43, al
        mov al, bl
        out 0x40, al
        mov al, bh
        out 0x40, al
        sti
        ret

on_tick:
        mov byte [cs:ticked], 1
        add word [cs:bios_phase], TICK_DIVISOR
        jc .bios                        ; 18.2 times a second, to keep the time of day
        push ax
        mov al, 0x20
        out 0x20, al
        pop ax
        iret
.bios:  jmp far [cs:bios_handler]

; Sleeps until a tick has come since the last call.
await_tick:
        cli
        cmp byte [ticked], 0
        jne .done
        sti                             ; takes effect after the hlt, so no tick is missed
        hlt
        jmp await_tick
.done:  mov byte [ticked], 0
        sti
        ret

; ---- Sampled sound -----------------------------------------------------------------------------
; Channel 0's sine is stopped at its peak. Its level register then sets the output directly.

QUARTER_WAVE    equ 74                  ; ticks from key-on to the peak, at 24.3 Hz

; Prepares channel 0 for play_sample. The ticks must be running.
start_samples:
        push ax
        push cx
        push dx
        opl 0x20, 0x21                  ; the modulator: silent
        opl 0x40, 0x3f
        opl 0x60, 0x00
        opl 0x80, 0x0f
        opl 0x23, 0x21                  ; the carrier: instant, held, and as quiet as it goes
        opl 0x43, 0x3f
        opl 0x63, 0xf0
        opl 0x83, 0x0f
        opl 0xc0, 0x30
        opl 0xa0, 0x80
        call await_tick
        call await_tick
        opl 0xb0, KEY_ON | 2 << 2
        mov cx, QUARTER_WAVE
.rise:  call await_tick
        loop .rise
        opl 0xa0, 0x00
        mov dx, ADDRESS_PORT            ; the address stays selected for every sample
        mov al, 0x43
        out dx, al
        mov cx, ADDRESS_WAIT
        call read_status
        call await_tick
        pop dx
        pop cx
        pop ax
        ret

; Plays the unsigned sample in al at the next tick.
play_sample:
        push ax
        push bx
        push dx
        mov bx, level_of_sample
        xlatb
        call await_tick
        mov dx, DATA_PORT
        out dx, al
        mov byte [ticked], 0            ; a late sample must not crowd the next one
        pop dx
        pop bx
        pop ax
        ret

stop_samples:
        push ax
        call await_tick
        opl 0xb0, 0x00
        pop ax
        ret

; The nearest level for each sample. A level is 3/4 dB: 60097/65536 of the one before.
level_of_sample:
%assign sample 0
%rep 256
  %assign level 0
  %assign threshold 255 * 62757         ; half a level below full
  %rep 63
    %if sample * 65536 < threshold
      %assign level level + 1
      %assign threshold threshold * 60097 / 65536
    %endif
  %endrep
        db level
  %assign sample sample + 1
%endrep

bios_handler:   dd 0
bios_phase:     dw 0
ticked:         db 0
