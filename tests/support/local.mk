check_LTLIBRARIES += tests/support/libsupport.la
tests_support_libsupport_la_SOURCES = \
    tests/support/random.h tests/support/unit.h tests/support/vector.c tests/support/vector.h
EXTRA_DIST += tests/support/script.sh tests/support/wasi.mjs tests/vectors tests/windows
