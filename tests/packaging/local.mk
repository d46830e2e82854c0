if HAVE_COMMAND
TESTS += tests/packaging/completion.sh tests/packaging/manual.sh
endif
EXTRA_DIST += tests/packaging/completion.sh tests/packaging/help.bash tests/packaging/manual.sh \
    tests/packaging/installed.bash
