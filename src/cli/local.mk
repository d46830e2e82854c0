if HAVE_COMMAND
bin_PROGRAMS += src/cli/opl388
src_cli_opl388_SOURCES = \
    src/cli/main.c src/cli/cli.h src/cli/request.c src/cli/request.h src/cli/help.c src/cli/help.h \
    src/cli/messages.c src/cli/voices.c src/cli/voices.h \
    src/cli/file.c src/cli/file.h src/cli/tracks.c src/cli/tracks.h \
    src/cli/input.c src/cli/input.h src/cli/output.c src/cli/output.h \
    src/cli/progress.c src/cli/progress.h src/cli/info.c src/cli/trace.c \
    src/cli/render/render.c src/cli/render/sound_file.h \
    src/cli/render/folder.c src/cli/render/folder.h \
    src/cli/play/play.c src/cli/play/screen.c src/cli/play/screen.h \
    src/cli/play/program.c src/cli/play/program.h
src_cli_opl388_SOURCES += \
    src/cli/doctor/doctor.c src/cli/doctor/analysis.c src/cli/doctor/analysis.h \
    src/cli/doctor/findings.c src/cli/doctor/findings.h \
    src/cli/doctor/observer.c src/cli/doctor/observer.h \
    src/cli/doctor/mixer_gauge.c src/cli/doctor/mixer_gauge.h src/cli/doctor/checks/checks.h \
    src/cli/doctor/checks/probes.c src/cli/doctor/checks/ports.c src/cli/doctor/checks/waits.c \
    src/cli/doctor/checks/notes.c src/cli/doctor/checks/samples.c src/cli/doctor/checks/hanging.c \
    src/cli/doctor/checks/spoilers.c src/cli/doctor/checks/spoilers.h
src_cli_opl388_CPPFLAGS = $(AM_CPPFLAGS) $(SDL2_CFLAGS) $(SNDFILE_CFLAGS)
# SDL2 and libsndfile are loaded when they are needed: see library.h.
src_cli_opl388_LDADD = $(media_libraries) src/card/libcard.la

include src/cli/system/local.mk

if ON_WINDOWS
src_cli_opl388_SOURCES += \
    src/cli/render/plain_wav.c src/cli/install/disk.c src/cli/install/disk.h \
    src/cli/install/identify.c src/cli/install/identify.h \
    src/cli/install/install.c src/cli/install/install.h \
    src/cli/install/search.c src/cli/install/search.h src/cli/install/swap.c src/cli/install/swap.h
else
src_cli_opl388_SOURCES += src/cli/render/sound_file.c
endif

RUN_CPPFLAGS = -DRUN_BINDIR='"$(bindir)"' -DRUN_LIBDIR='"$(libdir)"'
if HAVE_PRELOAD
src_cli_opl388_SOURCES += \
    src/cli/run/advice.c src/cli/run/advice.h src/cli/run/preload.c src/cli/run/preload.h \
    src/cli/run/program.c src/cli/run/program.h src/cli/run/run.c
src_cli_opl388_LDADD += src/attach/libattach.la
src_cli_opl388_CPPFLAGS += $(RUN_CPPFLAGS)
endif
endif
