TESTS += tests/embedding/copied.sh
if HAVE_RESAMPLER
TESTS += tests/embedding/installed.sh
endif
EXTRA_DIST += \
    tests/embedding/copied.sh tests/embedding/example.bash tests/embedding/from_cpp.cpp \
    tests/embedding/installed.sh tests/embedding/relinked.c \
    examples/backend/backend.c examples/backend/emulator.c examples/backend/emulator.h
