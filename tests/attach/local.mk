if HAVE_CMOCKA
attach_tests = tests/attach/conf_test tests/attach/session_test
check_PROGRAMS += $(attach_tests)
TESTS += $(attach_tests)
attach_test_libs = src/attach/libattach.la src/trace/libwriter.la src/card/libcard.la $(CMOCKA_LIBS)
tests_attach_conf_test_LDADD = $(attach_test_libs)
tests_attach_session_test_LDADD = $(attach_test_libs)
endif
