# These need clang and libFuzzer, so only scripts/fuzz builds them.
fuzzers = \
    tests/fuzz/calls_fuzzer tests/fuzz/media_fuzzer tests/fuzz/program_fuzzer \
    tests/fuzz/snapshot_fuzzer tests/fuzz/album_fuzzer tests/fuzz/conf_fuzzer
EXTRA_PROGRAMS += $(fuzzers)
CLEANFILES += $(fuzzers)
EXTRA_DIST += tests/fuzz/seeds

fuzzed_library = src/card/libcard.la
tests_fuzz_calls_fuzzer_LDADD = $(fuzzed_library)
tests_fuzz_calls_fuzzer_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_media_fuzzer_LDADD = $(media_libraries) $(fuzzed_library)
tests_fuzz_media_fuzzer_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_album_fuzzer_LDADD = $(media_libraries) $(fuzzed_library)
tests_fuzz_album_fuzzer_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_conf_fuzzer_LDADD = src/attach/libattach.la $(fuzzed_library)
tests_fuzz_conf_fuzzer_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_program_fuzzer_LDADD = src/pc/libpc.la $(fuzzed_library)
tests_fuzz_program_fuzzer_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_snapshot_fuzzer_LDADD = $(fuzzed_library)
tests_fuzz_snapshot_fuzzer_LDFLAGS = -fsanitize=fuzzer

.PHONY: fuzzers
fuzzers: $(fuzzers)
