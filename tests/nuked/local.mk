if HAVE_NUKED
check_PROGRAMS += tests/nuked/old_caller
TESTS += tests/nuked/adplay.sh tests/nuked/old_caller
tests_nuked_old_caller_LDADD = libopl388-nuked.la
$(tests_nuked_old_caller_OBJECTS): share/opl388/opl3.h
if HAVE_CMOCKA
check_PROGRAMS += tests/nuked/interface
TESTS += tests/nuked/interface
tests_nuked_interface_LDADD = libopl388-nuked.la $(CMOCKA_LIBS)
endif
endif
EXTRA_DIST += tests/nuked/adplay.sh tests/nuked/capture.py
