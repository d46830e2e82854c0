EXTRA_DIST += \
    tests/doctor/common.bash tests/doctor/games.asm \
    tests/doctor/troubles.sh tests/doctor/spoilers.sh tests/doctor/probes.sh tests/doctor/doom.sh
CLEANFILES += tests/doctor/games.com
tests/doctor/games.com: examples/adlib.inc

if HAVE_COMMAND
TESTS += tests/doctor/troubles.sh tests/doctor/spoilers.sh
if HAVE_PRELOAD
TESTS += tests/doctor/doom.sh
endif
if HAVE_PC
if HAVE_DEMO
check_DATA += tests/doctor/games.com
TESTS += tests/doctor/probes.sh
endif
endif
endif
