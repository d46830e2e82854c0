; The opl388 demo, for any PC from the 8086 up. It finds the card, says which chip it has, plays a
; tune paced by the chip's timer, and then plays a plucked string as samples.
;
; What it writes to the chip depends only on the chip that it found, never on the processor's speed.
; It exits with 0, or with 1 if there is no card.
;
;     nasm -f bin -o demo.com demo.asm

        cpu 8086
        org 0x100

STDOUT          equ 1
STDERR          equ 2

; say HANDLE, "TEXT". Changes ax, bx, cx and dx.
%macro say 2
        section .data
%%text: db %2, 13, 10
%%end:
        section .text
        mov ah, 0x40
        mov bx, %1
        mov cx, %%end - %%text
        mov dx, %%text
        int 0x21
%endmacro

        section .text
        jmp main

%include "adlib.inc"

main:
        cld
        call probe
        cmp al, YM3812
        je .opl2
        ja .opl3
        say STDOUT, "Found no FM chip at port 388."
        mov ax, 0x4c01
        int 0x21

.opl2:  say STDOUT, "Found a YM3812 (OPL2)."
        call perform
        jmp .exit

.opl3:  say STDOUT, "Found a YMF262 (OPL3)."
        mov dx, BANK1_PORT
        mov ax, 0x0105                  ; OPL3 mode, for stereo
        call write_through
        call perform
        mov dx, BANK1_PORT
        mov ax, 0x0005
        call write_through

.exit:  mov ax, 0x4c00
        int 0x21

perform:
        say STDERR, "A tune, paced by the chip's timer..."
        call start_ticks
        call load_instruments
        call play_tune
        say STDERR, "A plucked string, played as samples..."
        call play_plucks
        jmp stop_ticks

; ---- The tune ----------------------------------------------------------------------------------

VOICES          equ 4
BEAT_PRESET     equ 256 - 250           ; timer 2 overflows every 80 ms
BEATS_IN_ROW    equ 3                   ; a row is a quaver

load_instruments:
        mov si, instruments
.next:  lodsw
        call write_register
        cmp si, instruments_end
        jb .next
        ret

play_tune:
        opl 0x03, BEAT_PRESET
        opl 0x04, 0x42                  ; start timer 2, with timer 1 masked
        mov si, tune
.row:   xor dl, dl
.voice: lodsw
        call play_note
        inc dl
        cmp dl, VOICES
        jb .voice
        mov cx, BEATS_IN_ROW
.beat:  call await_beat
        loop .beat
        cmp si, tune_end
        jb .row
        call stop_timers

        mov ax, 0x00a0                  ; a finished note still hums faintly while it has a pitch
.still: call write_register
        xor al, 0xa0 ^ 0xb0
        call write_register
        xor al, 0xa0 ^ 0xb0
        inc ax
        cmp al, 0xa0 + VOICES
        jb .still
        ret

; Waits for the chip's timer, and clears its flag. Changes ax.
await_beat:
        push cx
.poll:  call await_tick
        mov cx, 1
        call read_status
        test al, TIMER_FLAG
        jz .poll
        opl 0x04, 0x80
        pop cx
        ret

; Plays the tune's entry ax on channel dl. Changes ax, bx and di.
play_note:
        cmp ax, __
        je .done
        mov di, ax
        mov bl, dl
        xor bh, bh
        mov al, 0xb0                    ; let go of the last note, keeping its pitch
        add al, dl
        mov ah, [high_pitch + bx]
        call write_register
        cmp di, OFF
        je .done

        mov ax, di
        mov [high_pitch + bx], ah
        mov ah, al
        mov al, 0xa0
        add al, dl
        call write_register
        add al, 0xb0 - 0xa0
        mov ah, [high_pitch + bx]
        or ah, KEY_ON
        call write_register
.done:  ret

; ---- The plucked string ------------------------------------------------------------------------
; A loop of samples, each replaced in turn by its mean with the next (Karplus and Strong). The
; chip's output has one sign only, so the wave rides on half the full level. That is faded in and
; out, because a step would click.

PLUCK_HEIGHT    equ 0x3000
RAMP_TICKS      equ 2048
LONGEST_STRING  equ 37

play_plucks:
        call start_samples
        xor cx, cx
.in:    mov ax, cx
        call play_ramp
        inc cx
        cmp cx, RAMP_TICKS
        jb .in

        mov si, plucks
.pluck: lodsw
        mov bp, ax
        call pluck
        lodsw
        mov cx, ax
        call ring
        cmp si, plucks_end
        jb .pluck

        mov cx, RAMP_TICKS
.out:   mov ax, cx
        call play_ramp
        loop .out
        jmp stop_samples

; Plays the point ax of a ramp that reaches half the full level at RAMP_TICKS. Changes ax.
play_ramp:
        times 4 shr ax, 1
        jmp play_sample

; Fills a string of bp bytes with a sawtooth that has no offset. Changes ax, bx, dx and di.
pluck:
        mov ax, 4 * PLUCK_HEIGHT
        xor dx, dx
        div bp
        mov bx, ax
        shr ax, 1
        sub ax, PLUCK_HEIGHT
        xor di, di
.next:  mov [string + di], ax
        add ax, bx
        times 2 inc di
        cmp di, bp
        jb .next
        ret

; Lets the string of bp bytes sound for cx ticks. Changes ax, bx, cx, dx and di.
ring:
        xor di, di
.next:  lea bx, [di + 2]
        cmp bx, bp
        jb .mean
        xor bx, bx
.mean:  mov ax, [string + di]
        add ax, [string + bx]
        sar ax, 1
        mov dl, ah                      ; lose a little each time round, so that it dies away
        mov dh, ah
        times 7 sar dh, 1
        sub ax, dx
        mov [string + di], ax
        mov di, bx
        shl ax, 1
        mov al, ah
        add al, 0x80
        call play_sample
        loop .next
        ret

; ---- The music ---------------------------------------------------------------------------------

        section .data

LEFT            equ 0x10
RIGHT           equ 0x20

; operator OFFSET, then its registers 20 (kind), 40 (level), 60 (attack, decay), 80 (sustain, release)
%macro operator 5
        db 0x20 + %1, %2, 0x40 + %1, %3, 0x60 + %1, %4, 0x80 + %1, %5, 0xe0 + %1, 0
%endmacro

instruments:
        db 0x01, 0x20, 0x08, 0x00, 0xbd, 0x00
        operator 0x00, 0x61, 0x1e, 0x83, 0x26   ; channel 0: a reedy flute
        operator 0x03, 0x61, 0x03, 0x82, 0x17
        db 0xc0, LEFT | RIGHT | 5 << 1
        operator 0x01, 0x01, 0x1c, 0xf3, 0x55   ; channel 1: an electric piano
        operator 0x04, 0x01, 0x0a, 0xf3, 0x66
        db 0xc1, LEFT | 3 << 1
        operator 0x02, 0x07, 0x26, 0xf5, 0x75   ; channel 2: a bell
        operator 0x05, 0x01, 0x0c, 0xf3, 0x86
        db 0xc2, RIGHT
        operator 0x08, 0x01, 0x14, 0xf4, 0x56   ; channel 3: a bass
        operator 0x0b, 0x21, 0x04, 0xf3, 0x37
        db 0xc3, LEFT | RIGHT | 4 << 1
instruments_end:

; A note is its registers b0 and a0 as one word: the octave, and the pitch within it.
%macro name_note 2
  %assign octave 2
  %rep 5
        %1%[octave] equ octave << 10 | %2
    %assign octave octave + 1
  %endrep
%endmacro
        name_note C, 345
        name_note D, 387
        name_note E, 435
        name_note F, 460
        name_note G, 517
        name_note A, 580
        name_note B, 651
__              equ 0                   ; carry on
OFF             equ 1

tune:   ;  flute piano bell bass
        dw E5,  C4,  __,  C3
        dw __,  G4,  __,  __
        dw G5,  E4,  C6,  __
        dw E5,  G4,  __,  G2
        dw D5,  C4,  __,  C3
        dw C5,  G4,  __,  __
        dw D5,  E4,  G5,  B2
        dw E5,  G4,  __,  __

        dw C5,  A3,  __,  A2
        dw __,  E4,  __,  __
        dw A4,  C4,  A5,  __
        dw __,  E4,  C6,  E2
        dw OFF, A3,  E6,  A2
        dw C5,  E4,  __,  __
        dw E5,  C4,  __,  G2
        dw D5,  E4,  __,  __

        dw C5,  F3,  __,  F2
        dw A4,  C4,  __,  __
        dw F5,  A3,  A5,  __
        dw E5,  C4,  __,  F2
        dw D5,  G3,  __,  G2
        dw __,  D4,  B5,  __
        dw B4,  B3,  D6,  G2
        dw D5,  F4,  __,  __

        dw C5,  E4,  C6,  C3
        dw __,  G4,  E6,  __
        dw __,  C4,  G6,  __
        dw __,  __,  __,  __
        dw OFF, OFF, OFF, OFF
        dw __,  __,  __,  __
tune_end:

plucks: ;  bytes of string, ticks
        dw 2 * 37, TICK_HZ / 4                  ; G3
        dw 2 * 28, TICK_HZ / 4                  ; C4
        dw 2 * 19, TICK_HZ / 4                  ; G4
        dw 2 * 28, TICK_HZ                      ; C4
plucks_end:

high_pitch:     times VOICES db 0       ; each channel's register b0, without the key
string:         times LONGEST_STRING dw 0
