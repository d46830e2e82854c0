if HAVE_MEDIA
if HAVE_CMOCKA
check_LTLIBRARIES += tests/media/libfiles.la
tests_media_libfiles_la_SOURCES = tests/media/files.c tests/media/files.h
media_test_libraries = tests/media/libfiles.la $(media_libraries) \
    src/card/libcard.la $(CMOCKA_LIBS)

media_tests = \
    tests/media/formats_test tests/media/vgm_test tests/media/trace_test \
    tests/media/notes_test tests/media/player_test tests/media/chips_test
check_PROGRAMS += $(media_tests)
TESTS += $(media_tests)
tests_media_formats_test_LDADD = $(media_test_libraries)
tests_media_vgm_test_LDADD = $(media_test_libraries)
tests_media_chips_test_LDADD = $(media_test_libraries)
tests_media_trace_test_LDADD = $(media_test_libraries)
tests_media_notes_test_LDADD = $(media_test_libraries)
tests_media_player_test_LDADD = $(media_test_libraries)
endif
endif
EXTRA_DIST += tests/media/version-1.state
