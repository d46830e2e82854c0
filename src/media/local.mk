# The trace writer stands alone, so that the drop-in can link it without the rest.
noinst_LTLIBRARIES += src/media/libtracewriter.la
src_media_libtracewriter_la_SOURCES = src/media/trace_writer.c src/media/trace_writer.h

if HAVE_MEDIA
noinst_LTLIBRARIES += src/media/libmedia.la
src_media_libmedia_la_SOURCES = \
    src/media/access.h src/media/media.h src/media/source.h \
    src/media/registers.c src/media/registers.h
src_media_libmedia_la_LIBADD = src/media/libtracewriter.la $(ZLIB_LIBS) $(LIBM)
if HAVE_PC
src_media_libmedia_la_SOURCES += \
    src/media/program.c src/media/program.h src/media/key_script.c src/media/key_script.h
src_media_libmedia_la_LIBADD += src/pc/libpc.la
endif
endif
