; DOS's file calls, on the folder that drive.c sets up.
%include "check.inc"
        org     100h
FOUND   equ     80h + 1eh

%macro opens 1
        text    %1
        dos_ok  3d00h
        mov     bx, ax
        dos_ok  3e00h
%endmacro

%macro refuses 2
        text    %1
        dos_error 3d00h, %2
%endmacro

%macro reads 2                          ; a name, and all that is in the file
        text    %1
        dos_ok  3d00h
        mov     bx, ax
        mov     cx, 100
        mov     dx, buffer
        dos_ok  3f00h
        expect  ax, %strlen(%2)
        %if %strlen(%2)
        expect_text buffer, %2
        %endif
        dos_ok  3e00h
%endmacro

; Names.
        reads   "SONG.IMF", "0123456789"
        reads   "c:\.\Music\..\sOnG.iMf", "0123456789"
        reads   "music/tune.rad", "tune"
        reads   "A Long Name.text", "long"
        reads   "ALONGN~1.TEX", "long"
        reads   "song.imfx", "0123456789"
        reads   "inside", "tune"
        refuses "nothing", 2
        refuses "nowhere\song.imf", 3
        refuses "song.imf\x", 3
        refuses "*.imf", 2
        refuses "music", 5

; No way out.
        refuses "..\secret", 3
        refuses "\..\secret", 3
        refuses "music\..\..\secret", 3
        refuses "/etc/passwd", 3
        refuses "d:song.imf", 3
        refuses "outside", 2
        refuses "up\secret", 3
        refuses "beside\secret", 3
        refuses "fifo", 2
        refuses "device", 2
        refuses "loop", 2
        refuses ".hidden", 2
        reads   "music\nul.txt", ""
        reads   "COM1", ""
        text    ".."
        dos_error 3b00h, 3

; Nothing changes.
        text    "new.txt"
        dos_error 3c00h, 5
        dos_error 3900h, 5
        text    "song.imf"
        dos_error 3c00h, 5
        dos_error 4100h, 5
        dos_error 4301h, 5
        dos_ok  3d02h
        mov     bx, ax
        mov     cx, 1
        dos_error 4000h, 5

; Seeking.
        mov     cx, -1
        mov     dx, -3
        dos_ok  4202h
        expect  ax, 7
        mov     cx, 100
        mov     dx, buffer
        dos_ok  3f00h
        expect  ax, 3
        expect_text buffer, "789"
        dos_ok  3f00h
        expect  ax, 0
        dos_ok  4400h
        test    dl, 80h
        fail_unless z
        dos_ok  3e00h
        dos_error 3e00h, 6

; Searches.
        text    "*.*"
        xor     cx, cx
        dos_ok  4e00h
        expect_text FOUND, "ALONGN~1.TEX", 0
        dos_ok  4f00h
        expect_text FOUND, "INSIDE", 0
        dos_ok  4f00h
        expect_text FOUND - 4, 10, 0, 0, 0, "SONG.IMF", 0
        dos_error 4f00h, 18
        text    "m?s*"
        mov     cx, 10h
        dos_ok  4e00h
        expect_text FOUND, "MUSIC", 0

        mov     dx, FOUND
        dos_ok  3b00h
        mov     si, buffer
        mov     dl, 0
        dos_ok  4700h
        expect_text buffer, "MUSIC", 0
        opens   "tune.rad"
        opens   "\song.imf"
        text    "*.*"
        dos_ok  4e00h
        expect_text FOUND, ".", 0

; Handles run out.
        text    "tune.rad"
more:   dos     3d00h
        jnc     more
        expect  ax, 4
        passed

buffer:
