if HAVE_PC
noinst_LTLIBRARIES += src/pc/libpc.la
src_pc_libpc_la_SOURCES = \
    src/pc/pc.h src/pc/machine.c src/pc/machine.h src/pc/memory.h src/pc/state.c src/pc/state.h \
    src/pc/cpu.c src/pc/cpu.h src/pc/arithmetic.c src/pc/decode.c src/pc/mend.c src/pc/spin.c \
    src/pc/ports.c src/pc/pic.c src/pc/pic.h src/pc/pit.c src/pc/pit.h \
    src/pc/kbc.c src/pc/kbc.h src/pc/keys.c src/pc/vga.c src/pc/vga.h \
    src/pc/bios.c src/pc/bios.h src/pc/bios_keyboard.c src/pc/bios_video.c \
    src/pc/dos.c src/pc/dos.h src/pc/dos_console.c src/pc/dos_files.c src/pc/dos_folders.c \
    src/pc/dos_memory.c src/pc/loader.c \
    src/pc/drive.c src/pc/drive.h src/pc/drive_names.c src/pc/folder.c
src_pc_libpc_la_LIBADD = $(X86EMU_LIBS)
endif
