EXTRA_DIST += sdlpatch/exports.txt

if HAVE_PRELOAD
lib_LTLIBRARIES += sdlpatch/libopl388-preload.la
sdlpatch_libopl388_preload_la_SOURCES = \
    sdlpatch/dosbox.c sdlpatch/dosbox.h sdlpatch/dosbox_card.c sdlpatch/dosbox_card.h \
    sdlpatch/dosbox_shape.c sdlpatch/dosbox_shape.h sdlpatch/dosbox_time.c sdlpatch/dosbox_time.h \
    sdlpatch/globals.c sdlpatch/globals.h sdlpatch/sdl_hooks.c \
    sdlpatch/linux_ports.c sdlpatch/faults.c sdlpatch/faults.h \
    sdlpatch/port_instruction.c sdlpatch/port_instruction.h \
    sdlpatch/signal_lock.c sdlpatch/signal_lock.h sdlpatch/sdl_output.c sdlpatch/sdl_output.h \
    sdlpatch/session.c sdlpatch/session.h \
    sdlpatch/stream.c sdlpatch/stream.h sdlpatch/ring.c sdlpatch/ring.h \
    sdlpatch/recording.c sdlpatch/recording.h \
    sdlpatch/tape.c sdlpatch/tape.h sdlpatch/wav.c sdlpatch/wav.h \
    sdlpatch/report.c sdlpatch/report.h sdlpatch/symbols.c sdlpatch/symbols.h \
    src/cli/dropin.c src/cli/dropin.h
# SDL2 and Capstone give only their headers: the libraries are loaded when a host needs them.
sdlpatch_libopl388_preload_la_CPPFLAGS = \
    $(AM_CPPFLAGS) $(SDL2_CFLAGS) $(CAPSTONE_CFLAGS:-I%=-isystem %) $(SPEEXDSP_CFLAGS)
sdlpatch_libopl388_preload_la_LIBADD = src/card/libcard.la src/card/libnoresampler.la \
    src/media/libtracewriter.la $(SPEEXDSP_LIBS) $(LIBM) -ldl
# Binding at load time keeps the loader out of the signal handler and the audio callback.
sdlpatch_libopl388_preload_la_LDFLAGS = -module -shared -avoid-version -pthread -Wl,-z,now \
    -export-symbols $(top_srcdir)/sdlpatch/exports.txt
EXTRA_sdlpatch_libopl388_preload_la_DEPENDENCIES = sdlpatch/exports.txt
endif
