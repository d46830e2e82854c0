libretro_scripts = tests/libretro/exports.sh tests/libretro/player/retroarch.sh tests/libretro/player/sound.sh
EXTRA_DIST += $(libretro_scripts) tests/libretro/compare.py \
    tests/libretro/player/state-1.gz tests/libretro/player/state-1-misread.gz tests/libretro/player/state-1.trace

if HAVE_LIBRETRO
libretro_test_flags = $(AM_CPPFLAGS) $(LIBRETRO_CFLAGS)

# The benchmark links this too.
check_LTLIBRARIES += tests/libretro/libfrontend.la
tests_libretro_libfrontend_la_SOURCES = \
    tests/libretro/frontend.c tests/libretro/frontend.h tests/libretro/tune.c tests/libretro/tune.h
tests_libretro_libfrontend_la_CPPFLAGS = $(libretro_test_flags)
tests_libretro_libfrontend_la_LIBADD = -ldl $(LIBM)

check_PROGRAMS += tests/libretro/play
tests_libretro_play_CPPFLAGS = $(libretro_test_flags)
tests_libretro_play_LDADD = tests/libretro/libfrontend.la
TESTS += $(libretro_scripts)

if HAVE_CMOCKA
check_LTLIBRARIES += tests/libretro/player/librig.la
tests_libretro_player_librig_la_SOURCES = tests/libretro/player/rig.c tests/libretro/player/rig.h
tests_libretro_player_librig_la_CPPFLAGS = $(libretro_test_flags)
tests_libretro_player_librig_la_LIBADD = tests/libretro/libfrontend.la $(CMOCKA_LIBS) $(ZLIB_LIBS)

libretro_tests = \
    tests/libretro/player/options tests/libretro/player/playing tests/libretro/player/states tests/libretro/player/text
check_PROGRAMS += $(libretro_tests)
TESTS += $(libretro_tests)
tests_libretro_player_options_CPPFLAGS = $(libretro_test_flags)
tests_libretro_player_options_LDADD = \
    tests/libretro/player/librig.la src/card/libcard.la
tests_libretro_player_playing_CPPFLAGS = $(libretro_test_flags)
tests_libretro_player_playing_LDADD = tests/libretro/player/librig.la
tests_libretro_player_states_CPPFLAGS = $(libretro_test_flags)
tests_libretro_player_states_LDADD = tests/libretro/player/librig.la
tests_libretro_player_text_LDADD = libretro/player/picture/libcanvas.la src/common/libcommon.la $(CMOCKA_LIBS)

if HAVE_PC
libretro_tests += tests/libretro/player/dos
tests_libretro_player_dos_CPPFLAGS = $(libretro_test_flags)
tests_libretro_player_dos_LDADD = tests/libretro/player/librig.la

endif
endif
endif
