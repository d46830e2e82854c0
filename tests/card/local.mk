check_LTLIBRARIES += tests/card/librig.la
tests_card_librig_la_SOURCES = \
    tests/card/checks.h tests/card/guest.c tests/card/guest.h tests/card/rig.c tests/card/rig.h \
    tests/card/sanitized.h
tests_card_librig_la_LIBADD = src/card/libcard.la $(LIBM)

# These need no test library, so that they can be cross-built and run under an emulator.
card_plain_tests = tests/card/vectors_test tests/card/samples_test tests/card/allocation_test
check_PROGRAMS += $(card_plain_tests)
TESTS += $(card_plain_tests)
tests_card_vectors_test_LDADD = tests/card/librig.la tests/support/libsupport.la
tests_card_samples_test_LDADD = tests/card/librig.la
tests_card_allocation_test_LDADD = tests/card/librig.la
EXTRA_DIST += tests/card/snapshots

# This one measures the libraries as they are installed.
if HAVE_NUKED
check_PROGRAMS += tests/card/stack_test
TESTS += tests/card/stack_test
tests_card_stack_test_SOURCES = tests/card/stack_test.c tests/card/guest.c tests/card/rig.c
tests_card_stack_test_CPPFLAGS = $(AM_CPPFLAGS)
tests_card_stack_test_LDADD = libopl388.la libopl388-nuked.la $(LIBM)
endif

if HAVE_CMOCKA
card_tests = \
    tests/card/front_end_test tests/card/games_test tests/card/pacing_test tests/card/ports_test \
    tests/card/slicing_test tests/card/snapshot_test tests/card/sound_test tests/card/time_test \
    tests/card/resampler_test tests/common/wide_test
check_PROGRAMS += $(card_tests)
TESTS += $(card_tests)
card_test_libs = tests/card/librig.la $(CMOCKA_LIBS) $(LIBM)

tests_card_front_end_test_LDADD = $(card_test_libs)
tests_card_games_test_LDADD = $(card_test_libs)
tests_card_pacing_test_LDADD = $(card_test_libs)
tests_card_ports_test_LDADD = $(card_test_libs)
tests_card_resampler_test_LDADD = $(card_test_libs)
tests_card_slicing_test_LDADD = $(card_test_libs)
tests_card_snapshot_test_LDADD = $(card_test_libs)
tests_card_sound_test_LDADD = $(card_test_libs)
tests_card_time_test_LDADD = $(card_test_libs)
tests_common_wide_test_LDADD = $(CMOCKA_LIBS)
endif
