dropin_scripts = \
    tests/dropin/bystander.sh tests/dropin/dosbox_channel.sh \
    tests/dropin/dosbox_conf.sh tests/dropin/dosbox_demo.sh tests/dropin/dosbox_levels.sh \
    tests/dropin/dosbox_settings.sh tests/dropin/dosbox_sound.sh tests/dropin/dosbox_strain.sh \
    tests/dropin/run.sh
port_scripts = tests/dropin/doom.sh tests/dropin/ports.sh tests/dropin/realopl.sh

# The scripts compile their hosts themselves, so that those stay plain when the build is sanitized.
EXTRA_DIST += $(dropin_scripts) $(port_scripts) \
    tests/dropin/common.bash tests/dropin/device.py tests/dropin/listen.py \
    tests/dropin/impostor.c tests/dropin/keys.c tests/dropin/ports.c tests/dropin/realopl.cpp \
    tests/dropin/sdl_caller.c tests/dropin/spy.c \
    tests/dropin/level.asm tests/dropin/reads.asm tests/dropin/siren.asm tests/dropin/tone.asm

if HAVE_PRELOAD
if HAVE_COMMAND
TESTS += $(dropin_scripts)
if HAVE_PORT_PROGRAMS
TESTS += $(port_scripts)
endif
AM_TESTS_ENVIRONMENT += export OPL388_INSTALL_DIRS='$(bindir):$(libdir)';
endif
endif
