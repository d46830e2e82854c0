if HAVE_CMOCKA
opll_tests = tests/opll/vectors tests/opll/engine
check_PROGRAMS += $(opll_tests)
TESTS += $(opll_tests)
opll_test_libs = \
    core/opll/libopll.la core/libcore.la tests/support/libsupport.la $(CMOCKA_LIBS) $(LIBM)

tests_opll_vectors_SOURCES = tests/opll/vectors.c tests/opll/oracle.c tests/opll/oracle.h
tests_opll_vectors_LDADD = $(opll_test_libs)
tests_opll_engine_SOURCES = tests/opll/engine.c tests/opll/oracle.c tests/opll/oracle.h
tests_opll_engine_LDADD = $(opll_test_libs)
endif
