cli_tests = \
    tests/cli/usage.sh tests/cli/vectors.sh tests/cli/corpus.sh tests/cli/outputs.sh \
    tests/cli/limits.sh tests/cli/adplay.sh tests/cli/play.sh tests/cli/captures.sh \
    tests/cli/albums.sh tests/cli/passages.sh
EXTRA_DIST += $(cli_tests) tests/cli/song.bash tests/cli/captures
if HAVE_COMMAND
TESTS += $(cli_tests)
endif
