EXTRA_DIST += sdlpatch/hosts/dosbox/exports.txt sdlpatch/hosts/linux/exports.txt

if HAVE_PRELOAD
lib_LTLIBRARIES += sdlpatch/libopl388-preload.la
sdlpatch_libopl388_preload_la_SOURCES = \
    sdlpatch/hosts/dosbox/sdl_hooks.c \
    sdlpatch/hosts/dosbox_x/dosbox_x.c sdlpatch/hosts/dosbox_x/dosbox_x.h \
    sdlpatch/hosts/dosbox_x/mixer.c sdlpatch/hosts/dosbox_x/mixer.h \
    sdlpatch/hosts/dosbox_x/saved_state.c sdlpatch/hosts/dosbox_x/saved_state.h \
    sdlpatch/hosts/dosbox_x/survey.c sdlpatch/hosts/dosbox_x/survey.h \
    sdlpatch/hosts/staging/dos.c sdlpatch/hosts/staging/dos.h \
    sdlpatch/hosts/staging/identify.c sdlpatch/hosts/staging/identify.h \
    sdlpatch/hosts/staging/module.c sdlpatch/hosts/staging/module.h \
    sdlpatch/hosts/staging/staging.c sdlpatch/hosts/staging/staging.h \
    sdlpatch/hosts/staging/calls.h \
    sdlpatch/posix/file_writer.c sdlpatch/posix/file_writer.h \
    sdlpatch/posix/signal_lock.c sdlpatch/posix/signal_lock.h \
    sdlpatch/posix/symbols.c sdlpatch/posix/symbols.h \
    sdlpatch/posix/system.c sdlpatch/posix/system.h
preload_exports = $(top_srcdir)/sdlpatch/hosts/dosbox/exports.txt
if HAVE_PORT_PROGRAMS
sdlpatch_libopl388_preload_la_SOURCES += \
    sdlpatch/hosts/linux/faults.c sdlpatch/hosts/linux/faults.h sdlpatch/hosts/linux/linux_ports.c \
    sdlpatch/hosts/linux/port_instruction.c sdlpatch/hosts/linux/port_instruction.h \
    sdlpatch/hosts/linux/sdl_output.c sdlpatch/hosts/linux/sdl_output.h
preload_exports += $(top_srcdir)/sdlpatch/hosts/linux/exports.txt
endif
# SDL2 gives only its headers: the library is loaded when a host needs it.
sdlpatch_libopl388_preload_la_CPPFLAGS = $(AM_CPPFLAGS) $(SDL2_CFLAGS)
sdlpatch_libopl388_preload_la_LIBADD = \
    src/attach/libattach.la src/trace/libwriter.la src/card/libcard.la -ldl
# Binding at load time keeps the loader out of the signal handler and the audio callback.
sdlpatch_libopl388_preload_la_LDFLAGS = -module -shared -avoid-version -pthread -Wl,-z,now \
    -export-symbols sdlpatch/exports.txt
EXTRA_sdlpatch_libopl388_preload_la_DEPENDENCIES = sdlpatch/exports.txt

CLEANFILES += sdlpatch/exports.txt
sdlpatch/exports.txt: $(preload_exports) Makefile
	$(AM_V_GEN)$(MKDIR_P) sdlpatch && cat $(preload_exports) >$@
endif

# The drop-in loads this from its own folder. Staging itself defines the names that it leaves open.
if HAVE_STAGING
lib_LTLIBRARIES += sdlpatch/libopl388-staging.la
sdlpatch_libopl388_staging_la_SOURCES = \
    sdlpatch/hosts/staging/calls.cpp sdlpatch/hosts/staging/calls.h sdlpatch/hosts/staging/names.h
sdlpatch_libopl388_staging_la_CXXFLAGS = -std=c++17 \
    $(filter-out -Wstrict-prototypes -Wmissing-prototypes,$(WARNINGS))
sdlpatch_libopl388_staging_la_LIBADD = -ldl
sdlpatch_libopl388_staging_la_LDFLAGS = -module -shared -avoid-version
endif
