if HAVE_LIBRETRO
libretrodir = $(libdir)/libretro
libretro_LTLIBRARIES = libretro/opl388_libretro.la
dist_libretro_DATA = libretro/opl388_libretro.info

noinst_LTLIBRARIES += libretro/picture/libcanvas.la
libretro_picture_libcanvas_la_SOURCES = \
    libretro/picture/canvas.c libretro/picture/canvas.h \
    libretro/picture/font.c libretro/picture/font.h \
    libretro/picture/glyphs.c libretro/picture/glyphs.h

libretro_opl388_libretro_la_SOURCES = \
    libretro/pad.c libretro/pad.h libretro/deck.c libretro/deck.h libretro/drive.h \
    libretro/files.c libretro/files.h libretro/host.c libretro/host.h libretro/keyboard.h \
    libretro/libretro.c libretro/options.c libretro/options.h \
    libretro/playlist.c libretro/playlist.h libretro/song.c libretro/song.h \
    libretro/state.c libretro/state.h libretro/view.c libretro/view.h \
    libretro/picture/channels.c \
    libretro/picture/history.c libretro/picture/history.h libretro/picture/panels.h \
    libretro/picture/picture.c libretro/picture/picture.h \
    libretro/picture/probes.c libretro/picture/roll.c
if HAVE_PC
libretro_opl388_libretro_la_SOURCES += \
    libretro/drive.c libretro/keyboard.c libretro/picture/text_screen.c
endif
libretro_opl388_libretro_la_CPPFLAGS = $(AM_CPPFLAGS) $(LIBRETRO_CFLAGS)
# On Windows, where EXEEXT is .exe, it must not need the compiler's own DLL.
libretro_opl388_libretro_la_LDFLAGS = $(EXEEXT:.exe=-Wc,-static-libgcc) \
    -module -shared -avoid-version -no-undefined -export-symbols-regex '^retro_'
libretro_opl388_libretro_la_LIBADD = libretro/picture/libcanvas.la \
    src/media/libmedia.la src/card/libcard.la src/card/libnoresampler.la $(ZLIB_LIBS) $(LIBM)
endif
