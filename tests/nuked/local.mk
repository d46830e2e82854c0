if HAVE_NUKED
TESTS += tests/nuked/adplay.sh
if HAVE_CMOCKA
check_PROGRAMS += tests/nuked/interface
TESTS += tests/nuked/interface
tests_nuked_interface_LDADD = libopl388-nuked.la $(CMOCKA_LIBS)
endif
endif
EXTRA_DIST += tests/nuked/adplay.sh tests/nuked/capture.py
