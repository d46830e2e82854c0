noinst_LTLIBRARIES += src/attach/libattach.la
src_attach_libattach_la_SOURCES = \
    src/attach/conf.c src/attach/conf.h src/attach/image.c src/attach/image.h \
    src/attach/recording.c src/attach/recording.h src/attach/session.c src/attach/session.h \
    src/attach/settings.c src/attach/settings.h src/attach/system.c src/attach/system.h \
    src/attach/wav.c src/attach/wav.h \
    src/attach/dosbox/clock.c src/attach/dosbox/clock.h \
    src/attach/dosbox/dosbox.c src/attach/dosbox/dosbox.h \
    src/attach/dosbox/governor.c src/attach/dosbox/governor.h \
    src/attach/dosbox/identify.c src/attach/dosbox/identify.h \
    src/attach/dosbox/mixer.c src/attach/dosbox/mixer.h \
    src/attach/dosbox/ports.c src/attach/dosbox/ports.h \
    src/attach/dosbox/takeover.c src/attach/dosbox/takeover.h \
    src/attach/dosbox/v074.c src/attach/dosbox/v074.h \
    src/attach/dosbox/v074_clock.c src/attach/dosbox/v074_clock.h
