if HAVE_LIBRETRO
libretro_LTLIBRARIES += libretro/opl388_dosbox_libretro.la
dist_libretro_DATA += libretro/dosbox/opl388_dosbox_libretro.info

# The tests' front end loads cores with this too.
noinst_LTLIBRARIES += libretro/dosbox/libloader.la
libretro_dosbox_libloader_la_SOURCES = \
    libretro/dosbox/loader.c libretro/dosbox/loader.h libretro/dosbox/system.h
libretro_dosbox_libloader_la_CPPFLAGS = $(libretro_cppflags)
libretro_dosbox_libloader_la_LIBADD = libretro/common/libshared.la
if ON_WINDOWS
libretro_dosbox_libloader_la_SOURCES += libretro/dosbox/system_windows.c
else
libretro_dosbox_libloader_la_SOURCES += libretro/dosbox/system_posix.c
libretro_dosbox_libloader_la_LIBADD += -ldl
endif

libretro_opl388_dosbox_libretro_la_SOURCES = \
    libretro/dosbox/libretro.c \
    libretro/dosbox/messages.c libretro/dosbox/messages.h \
    libretro/dosbox/options.c libretro/dosbox/options.h \
    libretro/dosbox/video_mode.c libretro/dosbox/video_mode.h \
    libretro/dosbox/wrapper.c libretro/dosbox/wrapper.h
libretro_opl388_dosbox_libretro_la_CPPFLAGS = $(libretro_cppflags)
libretro_opl388_dosbox_libretro_la_LDFLAGS = $(libretro_ldflags)
libretro_opl388_dosbox_libretro_la_LIBADD = libretro/dosbox/libloader.la \
    src/attach/dosbox/pure/libpure.la src/attach/libattach.la \
    src/trace/libwriter.la src/card/libcard.la $(LIBM)
endif
