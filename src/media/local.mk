# The trace writer stands alone, so that the drop-in can link it without the rest.
noinst_LTLIBRARIES += src/media/libtracewriter.la
src_media_libtracewriter_la_SOURCES = src/media/trace_writer.c src/media/trace_writer.h

if HAVE_MEDIA
noinst_LTLIBRARIES += src/media/libmedia.la
src_media_libmedia_la_SOURCES = \
    src/media/media.h src/media/access.h src/media/player.c src/media/player.h \
    src/media/mix.c src/media/state.c src/media/source.c src/media/source.h \
    src/media/formats.c src/media/formats.h src/media/gzip.c src/media/gzip.h \
    src/media/bytes.h src/media/text.c src/media/text.h src/media/tags.c src/media/tags.h \
    src/media/chips.c src/media/chips.h src/media/registers.c src/media/registers.h \
    src/media/trace.c src/media/trace_reader.c src/media/trace_reader.h \
    src/media/trace_text.c src/media/trace_text.h \
    src/media/capture.c src/media/capture.h src/media/driver.c src/media/driver.h \
    src/media/dro.c src/media/imf.c src/media/raw.c \
    src/media/vgm.c src/media/vgm.h src/media/vgm_commands.c \
    src/media/vgm_writer.c src/media/vgm_writer.h
src_media_libmedia_la_LIBADD = src/media/libtracewriter.la $(ZLIB_LIBS) $(LIBM)
if HAVE_PC
src_media_libmedia_la_SOURCES += \
    src/media/program.c src/media/program.h src/media/key_script.c src/media/key_script.h
src_media_libmedia_la_LIBADD += src/pc/libpc.la
else
src_media_libmedia_la_SOURCES += src/pc/codepage.c
endif
endif
