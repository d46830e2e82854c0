src_cli_opl388_SOURCES += \
    src/cli/system/files.h src/cli/system/process.h src/cli/system/replacement.h \
    src/cli/system/speaker.h src/cli/system/terminal.h

if ON_WINDOWS
src_cli_opl388_SOURCES += \
    src/cli/system/windows/files.c src/cli/system/windows/process.c \
    src/cli/system/windows/replacement.c src/cli/system/windows/speaker.c \
    src/cli/system/windows/terminal.c
src_cli_opl388_LDADD += src/cli/system/windows/manifest.o -lwinmm
CLEANFILES += src/cli/system/windows/manifest.o
src/cli/system/windows/manifest.o: src/cli/system/windows/opl388.manifest
	$(AM_V_GEN)$(MKDIR_P) $(@D) && echo '1 24 "$<"' | $(WINDRES) -o $@
else
src_cli_opl388_SOURCES += \
    src/cli/system/posix/files.c src/cli/system/posix/process.c src/cli/system/posix/replacement.c \
    src/cli/system/posix/speaker.c src/cli/system/posix/terminal.c \
    src/cli/system/posix/library.c src/cli/system/posix/library.h \
    src/cli/system/posix/signals.c src/cli/system/posix/signals.h
src_cli_opl388_LDADD += -ldl
endif
EXTRA_DIST += src/cli/system/windows/opl388.manifest
