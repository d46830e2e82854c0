check_PROGRAMS += tests/core/engine_test
TESTS += tests/core/engine_test
tests_core_engine_test_SOURCES = tests/core/engine_test.c tests/core/oracle.c tests/core/oracle.h \
    tests/core/random_song.c tests/core/random_song.h
tests_core_engine_test_LDADD = core/libcore.la tests/support/libsupport.la $(LIBM)
