if HAVE_PC
noinst_LTLIBRARIES += src/pc/libpc.la
src_pc_libpc_la_SOURCES = \
    src/pc/host_folder.c src/pc/machine.c src/pc/machine.h src/pc/memory.h src/pc/pc.h \
    src/pc/run.c src/pc/state.c src/pc/state.h \
    src/pc/board/clock.h src/pc/board/kbc.c src/pc/board/kbc.h src/pc/board/layout.c \
    src/pc/board/layout.h src/pc/board/pic.c src/pc/board/pic.h src/pc/board/pit.c \
    src/pc/board/pit.h src/pc/board/ports.c src/pc/board/ports.h src/pc/board/rtc.c \
    src/pc/board/rtc.h src/pc/board/vga.c src/pc/board/vga.h \
    src/pc/cpu/arithmetic.c src/pc/cpu/arithmetic.h src/pc/cpu/cpu.c src/pc/cpu/cpu.h \
    src/pc/cpu/decode.c src/pc/cpu/decode.h src/pc/cpu/idle_loop.c src/pc/cpu/idle_loop.h \
    src/pc/cpu/library.c src/pc/cpu/library.h src/pc/cpu/registers.c src/pc/cpu/registers.h \
    src/pc/cpu/state.h src/pc/cpu/workarounds.c src/pc/cpu/workarounds.h \
    src/pc/bios/bios.c src/pc/bios/bios.h src/pc/bios/keyboard.c src/pc/bios/keyboard.h \
    src/pc/bios/service.c src/pc/bios/service.h src/pc/bios/video.c src/pc/bios/video.h \
    src/pc/dos/blocks.c src/pc/dos/blocks.h src/pc/dos/call.c src/pc/dos/call.h \
    src/pc/dos/console.c src/pc/dos/console.h src/pc/dos/dos.c src/pc/dos/dos.h src/pc/dos/drive.c \
    src/pc/dos/drive.h src/pc/dos/files.c src/pc/dos/files.h src/pc/dos/folders.c \
    src/pc/dos/folders.h src/pc/dos/loader.c src/pc/dos/loader.h src/pc/dos/names.c \
    src/pc/dos/names.h src/pc/dos/state.h
# libx86emu is loaded when it is needed: see cpu/library.h.
src_pc_libpc_la_LIBADD = -ldl
endif
