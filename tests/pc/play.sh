#!/usr/bin/env bash
# On a terminal, `play` shows a program's screen and gives it the keyboard.
# shellcheck source=../support/script.sh
source "$OPL388_SOURCE/tests/support/script.sh"
need tmux nasm

cat >keys.asm <<'END'
        org     100h
again:  mov     ah, 0                   ; prints each key's scan code as a letter, until Esc
        int     16h
        cmp     al, 1bh
        je      done
        mov     al, ah
        int     29h
        jmp     again
done:   ret
END
nasm -f bin -o keys.com keys.asm

terminal() { tmux -S "$PWD/socket" -f /dev/null "$@"; }
trap 'terminal kill-server 2>/dev/null || true; rm -rf "$scratch"' EXIT

shows() {
    for ((tries = 0; tries < 150; tries++)); do
        ! terminal capture-pane -p | grep -qF -- "$1" || return 0
        sleep 0.2
    done
    fail "the screen does not show '$1': $(terminal capture-pane -p)"
}

terminal new-session -d -x 90 -y 30 "SDL_AUDIODRIVER=dummy '$OPL388_BUILD/src/cli/opl388' play keys.com; echo status \$?; sleep 60"
shows "Keys go to the program"
terminal send-keys n Space Up F1 F10 PageDown Home
shows "19H;DQG"
terminal send-keys C-t
shows "q quit"
terminal send-keys C-t
shows "19H;DQG"
terminal send-keys Escape
shows "status 0"
