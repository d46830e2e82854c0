dosbox_core_scripts = \
    tests/libretro/dosbox/pure.sh tests/libretro/dosbox/retroarch.sh \
    tests/libretro/dosbox/stand_in.sh
EXTRA_DIST += $(dosbox_core_scripts) tests/libretro/dosbox/common.bash tests/libretro/dosbox/state-1 \
    tests/libretro/dosbox/pmode.asm tests/libretro/dosbox/reboot.asm tests/libretro/dosbox/tune.asm

if HAVE_LIBRETRO
TESTS += $(dosbox_core_scripts)

check_LTLIBRARIES += tests/libretro/dosbox/libfrontend.la
tests_libretro_dosbox_libfrontend_la_SOURCES = \
    tests/libretro/dosbox/frontend.c tests/libretro/dosbox/frontend.h
tests_libretro_dosbox_libfrontend_la_CPPFLAGS = $(libretro_cppflags)
tests_libretro_dosbox_libfrontend_la_LIBADD = libretro/dosbox/libloader.la src/common/libcommon.la

# Without -rpath, libtool would make no shared library of one that is not installed.
check_LTLIBRARIES += tests/libretro/dosbox/stand_in_libretro.la
tests_libretro_dosbox_stand_in_libretro_la_SOURCES = \
    tests/libretro/dosbox/stand_in/guest.c tests/libretro/dosbox/stand_in/guest.h \
    tests/libretro/dosbox/stand_in/libretro.c \
    tests/libretro/dosbox/stand_in/pc.c tests/libretro/dosbox/stand_in/pc.h
tests_libretro_dosbox_stand_in_libretro_la_CPPFLAGS = $(libretro_cppflags)
tests_libretro_dosbox_stand_in_libretro_la_LDFLAGS = $(libretro_ldflags) -rpath $(libretrodir)
tests_libretro_dosbox_stand_in_libretro_la_LIBADD = $(LIBM)
# The core searches the stand-in's data, so that must have no sanitizer's red zones.
$(tests_libretro_dosbox_stand_in_libretro_la_OBJECTS): override CFLAGS := $(filter-out -fsanitize%,$(CFLAGS))

check_PROGRAMS += \
    tests/libretro/dosbox/bench tests/libretro/dosbox/play tests/libretro/dosbox/scenarios
tests_libretro_dosbox_bench_CPPFLAGS = $(libretro_cppflags)
tests_libretro_dosbox_bench_LDADD = tests/libretro/dosbox/libfrontend.la
tests_libretro_dosbox_play_CPPFLAGS = $(libretro_cppflags)
tests_libretro_dosbox_play_LDADD = tests/libretro/dosbox/libfrontend.la
tests_libretro_dosbox_scenarios_CPPFLAGS = $(libretro_cppflags)
tests_libretro_dosbox_scenarios_LDADD = tests/libretro/dosbox/libfrontend.la
endif

# OPL388_DOSBOX_CORE names Pure.
GAMES = $(abs_top_builddir)/examples/demo.com
.PHONY: bench-dosbox
bench-dosbox: all tests/libretro/dosbox/bench$(EXEEXT)
	@tests/libretro/dosbox/bench libretro/.libs/opl388_dosbox_libretro.so $(GAMES)
