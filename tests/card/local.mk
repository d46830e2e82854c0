check_LTLIBRARIES += tests/card/librig.la
tests_card_librig_la_SOURCES = tests/card/rig.c tests/card/rig.h
tests_card_librig_la_LIBADD = src/card/libcard.la src/card/libresampler.la $(LIBM)

# These need no test library, so that they can be cross-built and run under an emulator.
check_PROGRAMS += tests/card/vectors_test
TESTS += tests/card/vectors_test
tests_card_vectors_test_LDADD = tests/card/librig.la tests/support/libsupport.la
