; Plays 1205 Hz for two seconds as samples, by rewriting a level register 7231 times a second.
        cpu 8086
        org 0x100
        jmp main
%include "adlib.inc"

main:   call start_ticks
        call start_samples
        mov cx, 2 * TICK_HZ / 6
.wave:  mov si, wave
.next:  lodsb
        call play_sample
        cmp si, wave + 6
        jb .next
        loop .wave
        call stop_samples
        call stop_ticks
        ret

wave:   db 128, 232, 232, 128, 24, 24
