embedding_tests = \
    tests/embedding/cmake.sh tests/embedding/copied.sh tests/embedding/installed.sh tests/embedding/meson.sh
TESTS += $(embedding_tests)
EXTRA_DIST += $(embedding_tests) \
    tests/embedding/example.bash tests/embedding/from_cpp.cpp tests/embedding/relinked.c tests/embedding/msvc/runtime.h \
    examples/backend/backend.c examples/backend/emulator.c examples/backend/emulator.h
