noinst_LTLIBRARIES += src/attach/dosbox/pure/libpure.la
src_attach_dosbox_pure_libpure_la_SOURCES = \
    src/attach/dosbox/pure/channels.c src/attach/dosbox/pure/channels.h \
    src/attach/dosbox/pure/machine.c src/attach/dosbox/pure/machine.h \
    src/attach/dosbox/pure/own_fm.c src/attach/dosbox/pure/own_fm.h \
    src/attach/dosbox/pure/pure_clock.c src/attach/dosbox/pure/pure_clock.h \
    src/attach/dosbox/pure/state.c src/attach/dosbox/pure/state.h
