EXTRA_DIST += sdlpatch/exports.txt

if HAVE_PRELOAD
lib_LTLIBRARIES += sdlpatch/libopl388-preload.la
sdlpatch_libopl388_preload_la_SOURCES = \
    src/attach/dosbox/dosbox.c src/attach/dosbox/dosbox.h src/attach/dosbox/identify.c src/attach/dosbox/identify.h \
    src/attach/dosbox/ports.c src/attach/dosbox/ports.h src/attach/dosbox/clock.c src/attach/dosbox/clock.h \
    sdlpatch/hosts/dosbox/globals.c sdlpatch/hosts/dosbox/globals.h sdlpatch/hosts/dosbox/sdl_hooks.c \
    sdlpatch/hosts/linux/linux_ports.c sdlpatch/hosts/linux/faults.c sdlpatch/hosts/linux/faults.h \
    sdlpatch/hosts/linux/port_instruction.c sdlpatch/hosts/linux/port_instruction.h \
    sdlpatch/posix/signal_lock.c sdlpatch/posix/signal_lock.h sdlpatch/posix/sdl_output.c sdlpatch/posix/sdl_output.h \
    src/attach/session.c src/attach/session.h \
    src/attach/stream.c src/attach/stream.h src/attach/ring.c src/attach/ring.h \
    sdlpatch/posix/recording.c sdlpatch/posix/recording.h \
    sdlpatch/posix/file_writer.c sdlpatch/posix/file_writer.h src/attach/wav.c src/attach/wav.h \
    sdlpatch/posix/report.c sdlpatch/posix/report.h sdlpatch/posix/symbols.c sdlpatch/posix/symbols.h \
    src/attach/settings.c src/attach/settings.h
# SDL2 and Capstone give only their headers: the libraries are loaded when a host needs them.
sdlpatch_libopl388_preload_la_CPPFLAGS = \
    $(AM_CPPFLAGS) $(SDL2_CFLAGS) $(CAPSTONE_CFLAGS:-I%=-isystem %) $(SPEEXDSP_CFLAGS)
sdlpatch_libopl388_preload_la_LIBADD = src/card/libcard.la \
    src/trace/libwriter.la $(SPEEXDSP_LIBS) $(LIBM) -ldl
# Binding at load time keeps the loader out of the signal handler and the audio callback.
sdlpatch_libopl388_preload_la_LDFLAGS = -module -shared -avoid-version -pthread -Wl,-z,now \
    -export-symbols $(top_srcdir)/sdlpatch/exports.txt
EXTRA_sdlpatch_libopl388_preload_la_DEPENDENCIES = sdlpatch/exports.txt
endif
