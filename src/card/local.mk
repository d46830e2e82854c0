noinst_LTLIBRARIES += src/card/libcard.la
src_card_libcard_la_SOURCES = \
    src/card/about.c src/card/card.h src/card/controls.c src/card/controls.h \
    src/card/create.c src/card/create.h \
    src/card/fm.c src/card/fm.h src/card/models.c src/card/models.h \
    src/card/options.c src/card/options.h src/card/ports.c src/card/render.c src/card/render.h \
    src/card/snapshot.c src/card/sound.c src/card/sound.h src/card/views.c \
    src/card/audio/filter.c src/card/audio/filter.h src/card/audio/fir.c src/card/audio/fir.h \
    src/card/audio/frames.h src/card/audio/glide.c src/card/audio/glide.h \
    src/card/audio/mixer.c src/card/audio/mixer.h src/card/audio/mutes.c src/card/audio/mutes.h \
    src/card/audio/resampler.c src/card/audio/resampler.h \
    src/card/audio/settings.c src/card/audio/settings.h \
    src/card/audio/output.c src/card/audio/output.h src/card/audio/sinc.c src/card/audio/sinc.h \
    src/card/bus/queue.c src/card/bus/queue.h src/card/bus/timebase.c src/card/bus/timebase.h
src_card_libcard_la_LIBADD = core/libcore.la core/opll/libopll.la $(LIBM)
