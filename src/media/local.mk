if HAVE_MEDIA
noinst_LTLIBRARIES += src/media/libmedia.la
src_media_libmedia_la_SOURCES = \
    src/media/media.h src/media/access.h src/media/open.c src/media/state.c \
    src/media/player.c src/media/player.h src/media/mix.c src/media/mix.h \
    src/media/source.c src/media/source.h src/media/message.c src/media/message.h \
    src/media/chips.c src/media/chips.h src/media/registers.c src/media/registers.h \
    src/media/path.c src/media/path.h
src_media_libmedia_la_SOURCES += \
    src/media/formats/formats.h src/media/formats/identify.c src/media/formats/identify.h \
    src/media/formats/gzip.c src/media/formats/gzip.h src/media/formats/tags.c src/media/formats/tags.h \
    src/media/formats/trace.c src/trace/reader.c src/trace/reader.h src/trace/text.c src/trace/text.h \
    src/media/formats/log.h src/media/formats/capture.c src/media/formats/capture.h \
    src/media/formats/survey.c src/media/formats/survey.h \
    src/media/formats/driver.c src/media/formats/driver.h src/media/formats/raw.c \
    src/media/formats/dro/dro.c src/media/formats/dro/old_commands.c src/media/formats/dro/old_commands.h \
    src/media/formats/imf/imf.c src/media/formats/imf/rate.c src/media/formats/imf/rate.h \
    src/media/formats/vgm/vgm.c src/media/formats/vgm/layout.c src/media/formats/vgm/layout.h \
    src/media/formats/vgm/header.c src/media/formats/vgm/header.h \
    src/media/formats/vgm/cards.c src/media/formats/vgm/cards.h \
    src/media/formats/vgm/writer.c src/media/formats/vgm/writer.h
src_media_libmedia_la_SOURCES += \
    src/media/album/album.c src/media/album/album.h src/media/album/tracks.c src/media/album/tracks.h \
    src/media/album/files.c src/media/album/files.h src/media/album/tree.c src/media/album/tree.h \
    src/media/album/find.c src/media/album/find.h src/media/album/names.c src/media/album/names.h \
    src/media/album/m3u.c src/media/album/m3u.h src/media/album/drive.c src/media/album/drive.h \
    src/media/album/limits.h src/media/album/zip.h
if HAVE_ZIP
src_media_libmedia_la_SOURCES += src/media/album/zip.c
else
src_media_libmedia_la_SOURCES += src/media/album/no_zip.c
endif
src_media_libmedia_la_LIBADD = src/trace/libwriter.la $(LIBM)
# What a program links. The music core links the two libraries statically instead.
media_libraries = src/media/libmedia.la $(MINIZIP_LIBS) $(ZLIB_LIBS)
if HAVE_PC
src_media_libmedia_la_SOURCES += \
    src/media/program/program.c src/media/program/key_script.c src/media/program/key_script.h
src_media_libmedia_la_LIBADD += src/pc/libpc.la
else
src_media_libmedia_la_SOURCES += src/media/program/no_program.c
endif
endif
