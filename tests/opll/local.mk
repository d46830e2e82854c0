if HAVE_CMOCKA
opll_tests = \
    tests/opll/vectors tests/opll/engine tests/opll/ym2413_envelopes tests/opll/ym2413_modulation \
    tests/opll/ymf262_published
check_PROGRAMS += $(opll_tests)
TESTS += $(opll_tests)
opll_test_libs = \
    core/opll/libopll.la core/libcore.la tests/support/libsupport.la $(CMOCKA_LIBS) $(LIBM)

tests_opll_vectors_SOURCES = tests/opll/vectors.c tests/opll/oracle.c tests/opll/oracle.h
tests_opll_vectors_LDADD = $(opll_test_libs)
tests_opll_engine_SOURCES = tests/opll/engine.c tests/opll/oracle.c tests/opll/oracle.h
tests_opll_engine_LDADD = $(opll_test_libs)
tests_opll_ym2413_envelopes_SOURCES = tests/opll/ym2413_envelopes.c tests/opll/rig.h
tests_opll_ym2413_envelopes_LDADD = $(opll_test_libs)
tests_opll_ym2413_modulation_SOURCES = tests/opll/ym2413_modulation.c tests/opll/rig.h
tests_opll_ym2413_modulation_LDADD = $(opll_test_libs)
tests_opll_ymf262_published_LDADD = $(opll_test_libs)
endif
