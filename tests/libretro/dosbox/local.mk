if HAVE_LIBRETRO
check_LTLIBRARIES += tests/libretro/dosbox/libfrontend.la
tests_libretro_dosbox_libfrontend_la_SOURCES = \
    tests/libretro/dosbox/frontend.c tests/libretro/dosbox/frontend.h
tests_libretro_dosbox_libfrontend_la_CPPFLAGS = $(libretro_cppflags)
tests_libretro_dosbox_libfrontend_la_LIBADD = libretro/dosbox/libloader.la $(LIBM)

check_PROGRAMS += tests/libretro/dosbox/play
tests_libretro_dosbox_play_CPPFLAGS = $(libretro_cppflags)
tests_libretro_dosbox_play_LDADD = tests/libretro/dosbox/libfrontend.la
endif
