src_cli_opl388_SOURCES += \
    src/cli/system/files.h src/cli/system/process.h src/cli/system/replacement.h \
    src/cli/system/speaker.h src/cli/system/terminal.h
src_cli_opl388_SOURCES += \
    src/cli/system/posix/files.c src/cli/system/posix/process.c src/cli/system/posix/replacement.c \
    src/cli/system/posix/speaker.c src/cli/system/posix/terminal.c \
    src/cli/system/posix/library.c src/cli/system/posix/library.h \
    src/cli/system/posix/signals.c src/cli/system/posix/signals.h
src_cli_opl388_LDADD += -ldl
