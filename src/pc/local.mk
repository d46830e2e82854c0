if HAVE_PC
noinst_LTLIBRARIES += src/pc/libpc.la
src_pc_libpc_la_SOURCES = \
    src/pc/pc.h src/pc/machine.c src/pc/machine.h src/pc/memory.h src/pc/state.c src/pc/state.h \
    src/pc/cpu/cpu.c src/pc/cpu/cpu.h src/pc/cpu/arithmetic.c src/pc/cpu/decode.c src/pc/cpu/workarounds.c src/pc/cpu/idle_loop.c \
    src/pc/board/ports.c src/pc/board/pic.c src/pc/board/pic.h src/pc/board/pit.c src/pc/board/pit.h \
    src/pc/board/kbc.c src/pc/board/kbc.h src/pc/board/layout.c src/pc/board/vga.c src/pc/board/vga.h \
    src/pc/bios/bios.c src/pc/bios/bios.h src/pc/bios/keyboard.c src/pc/bios/video.c \
    src/pc/dos/dos.c src/pc/dos/dos.h src/pc/dos/console.c src/pc/dos/files.c src/pc/dos/folders.c \
    src/pc/dos/blocks.c src/pc/dos/loader.c \
    src/pc/dos/drive.c src/pc/dos/drive.h src/pc/dos/names.c src/pc/host_folder.c
src_pc_libpc_la_LIBADD = $(X86EMU_LIBS)
endif
