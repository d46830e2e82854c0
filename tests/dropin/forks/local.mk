fork_scripts = \
    tests/dropin/forks/dosbox_x.sh tests/dropin/forks/staging.sh tests/dropin/forks/stranger.sh
EXTRA_DIST += $(fork_scripts) tests/dropin/forks/forks.bash tests/dropin/forks/host \
    tests/dropin/forks/reboot.asm tests/dropin/forks/state.asm tests/dropin/forks/treble.asm \
    tests/dropin/forks/stranger.c tests/dropin/forks/user.c

if HAVE_PRELOAD
if HAVE_COMMAND
TESTS += tests/dropin/forks/dosbox_x.sh tests/dropin/forks/stranger.sh
if HAVE_STAGING
TESTS += tests/dropin/forks/staging.sh
endif
endif
endif
