check_PROGRAMS += tests/core/engine_test tests/core/kernels_test
TESTS += tests/core/engine_test tests/core/kernels_test
tests_core_engine_test_SOURCES = tests/core/engine_test.c tests/core/oracle.c tests/core/oracle.h \
    tests/core/random_song.c tests/core/random_song.h
tests_core_engine_test_LDADD = core/libcore.la tests/support/libsupport.la $(LIBM)
tests_core_kernels_test_LDADD = core/libcore.la

if HAVE_CMOCKA
check_PROGRAMS += tests/core/chip_test
TESTS += tests/core/chip_test
tests_core_chip_test_SOURCES = tests/core/chip_test.c tests/core/random_song.c
tests_core_chip_test_LDADD = core/libcore.la $(CMOCKA_LIBS)
endif
