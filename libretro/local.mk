if HAVE_LIBRETRO
libretrodir = $(libdir)/libretro
libretro_LTLIBRARIES = libretro/opl388_libretro.la
dist_libretro_DATA = libretro/player/opl388_libretro.info

libretro_cppflags = $(AM_CPPFLAGS) $(LIBRETRO_CFLAGS)
# On Windows, where EXEEXT is .exe, a core must not need the compiler's own DLL.
libretro_ldflags = $(EXEEXT:.exe=-Wc,-static-libgcc) \
    -module -shared -avoid-version -no-undefined -export-symbols-regex '^retro_'

noinst_LTLIBRARIES += libretro/common/libshared.la
libretro_common_libshared_la_SOURCES = \
    libretro/common/environment.c libretro/common/environment.h \
    libretro/common/menu.c libretro/common/menu.h \
    libretro/common/report.c libretro/common/report.h
libretro_common_libshared_la_CPPFLAGS = $(libretro_cppflags)

# ---- The music core ----

noinst_LTLIBRARIES += libretro/player/picture/libcanvas.la
libretro_player_picture_libcanvas_la_SOURCES = \
    libretro/player/picture/canvas.c libretro/player/picture/canvas.h \
    libretro/player/picture/font.c libretro/player/picture/font.h \
    libretro/player/picture/glyphs.c libretro/player/picture/glyphs.h

libretro_opl388_libretro_la_SOURCES = \
    \
    libretro/player/files.c libretro/player/files.h \
    libretro/player/held.h \
    libretro/player/keyboard.h \
    libretro/player/libretro.c \
    libretro/player/options.c libretro/player/options.h \
    libretro/player/pad.c libretro/player/pad.h \
    libretro/player/player.c libretro/player/player.h \
    libretro/player/content.c libretro/player/content.h \
    libretro/player/song.c libretro/player/song.h \
    libretro/player/state.c libretro/player/state.h \
    libretro/player/view.c libretro/player/view.h \
    libretro/player/picture/channels.c libretro/player/picture/channels.h \
    libretro/player/picture/history.c libretro/player/picture/history.h \
    libretro/player/picture/instruments.c libretro/player/picture/instruments.h \
    libretro/player/picture/picture.c libretro/player/picture/picture.h \
    libretro/player/picture/roll.c libretro/player/picture/roll.h \
    libretro/player/picture/scene.h \
    libretro/player/picture/text_screen.h
if HAVE_PC
libretro_opl388_libretro_la_SOURCES += \
    libretro/player/keyboard.c libretro/player/picture/text_screen.c
endif
libretro_opl388_libretro_la_CPPFLAGS = $(libretro_cppflags)
libretro_opl388_libretro_la_LDFLAGS = $(libretro_ldflags)
libretro_opl388_libretro_la_LIBADD = libretro/common/libshared.la \
    libretro/player/picture/libcanvas.la src/media/libmedia.la src/card/libcard.la $(MINIZIP_PLUGIN_LIBS) $(ZLIB_PLUGIN_LIBS) $(LIBM)
endif
