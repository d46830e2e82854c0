EXTRA_DIST += tests/fuzz/program_fuzzer.c
EXTRA_DIST += tests/fuzz/calls_fuzzer.c tests/fuzz/snapshot_fuzzer.c
EXTRA_DIST += tests/fuzz/media_fuzzer.c tests/fuzz/seeds
