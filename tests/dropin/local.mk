dropin_scripts = \
    tests/dropin/bystander.sh tests/dropin/doom.sh tests/dropin/dosbox_demo.sh \
    tests/dropin/dosbox_settings.sh tests/dropin/dosbox_sound.sh tests/dropin/dosbox_strain.sh \
    tests/dropin/ports.sh tests/dropin/realopl.sh tests/dropin/run.sh

# The scripts compile their hosts themselves, so that those stay plain when the build is sanitized.
EXTRA_DIST += $(dropin_scripts) \
    tests/dropin/common.bash tests/dropin/listen.py tests/dropin/soak.bash tests/dropin/soak.py \
    tests/dropin/keys.c tests/dropin/ports.c tests/dropin/realopl.cpp \
    tests/dropin/sdl_caller.c tests/dropin/reads.asm tests/dropin/siren.asm tests/dropin/tone.asm

if HAVE_PRELOAD
if HAVE_COMMAND
TESTS += $(dropin_scripts)
AM_TESTS_ENVIRONMENT += export OPL388_INSTALL_DIRS='$(bindir):$(libdir)';
endif
endif

# Ten minutes in DOSBox with a sound device that is 1% fast, and ten with one that is 1% slow.
SOAK_SECONDS = 600
.PHONY: soak
soak: all
	@$(AM_TESTS_ENVIRONMENT) for speed in 1.01 0.99; do \
	    bash $(top_srcdir)/tests/dropin/soak.bash $$speed $(SOAK_SECONDS) || exit; \
	done
