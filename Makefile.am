# One makefile for the whole tree. Each folder's local.mk adds to the variables below.

ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(top_srcdir) -I$(top_srcdir)/src $(DEFS_FOR_TESTING)
AM_CFLAGS = -std=c11 $(WARNINGS)
# Compile each file once, as position-independent code. The static libraries use the same objects.
AM_LIBTOOLFLAGS = --tag=disable-static

bin_PROGRAMS =
lib_LTLIBRARIES =
noinst_LTLIBRARIES =
noinst_PROGRAMS =
include_HEADERS =
check_LTLIBRARIES =
check_PROGRAMS =
check_DATA =
EXTRA_PROGRAMS =
TESTS =
CLEANFILES =
EXTRA_DIST = .clang-format .clang-tidy DEVELOPERS.md LICENSE README.md build.sh docs scripts

TEST_EXTENSIONS = .sh
# The scripts send signals, which nohup or a background job would leave ignored. A hang is a failure.
SH_LOG_COMPILER = env --default-signal timeout --foreground --kill-after=10 900 bash
# Real captures belong to their authors, so they are not in this tree.
OPL388_CORPUS ?= $(abs_top_srcdir)/../shared/corpus
AM_TESTS_ENVIRONMENT = export OPL388_SOURCE='$(abs_top_srcdir)' OPL388_BUILD='$(abs_top_builddir)' \
    OPL388_CORPUS='$(OPL388_CORPUS)';

# What scripts/lint gives clang-tidy: enough to parse any file in the tree.
.PHONY: lint-flags
lint-flags:
	@echo $(DEFS) -I$(abs_top_builddir) -I$(abs_top_srcdir) -I$(abs_top_srcdir)/src -std=c11 $(RUN_CPPFLAGS) \
	    $(SDL2_CFLAGS) $(SNDFILE_CFLAGS) $(LIBRETRO_CFLAGS)

include src/common/local.mk
include core/local.mk
include core/opll/local.mk
include src/card/local.mk
include src/local.mk
include src/trace/local.mk
include src/attach/local.mk
include src/attach/dosbox/pure/local.mk
include src/pc/local.mk
include src/media/local.mk
include src/cli/local.mk
include src/nuked/local.mk
include sdlpatch/local.mk
include sdlpatch/windows/local.mk
include libretro/local.mk
include libretro/dosbox/local.mk
include examples/local.mk
include packaging/local.mk
include tests/support/local.mk
include tests/core/local.mk
include tests/opll/local.mk
include tests/card/local.mk
include tests/media/local.mk
include tests/cli/local.mk
include tests/doctor/local.mk
include tests/attach/local.mk
include tests/dropin/local.mk
include tests/dropin/forks/local.mk
include tests/libretro/local.mk
include tests/libretro/dosbox/local.mk
include tests/pc/local.mk
include tests/nuked/local.mk
include tests/embedding/local.mk
include tests/packaging/local.mk
include tests/fuzz/local.mk
include tests/bench/local.mk
