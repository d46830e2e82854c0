EXTRA_DIST += tests/fuzz/program_fuzzer.c
