pc_guest_sources = \
    tests/pc/guests/board.asm tests/pc/guests/files.asm tests/pc/guests/keyboard.asm \
    tests/pc/guests/memory.asm tests/pc/guests/processor.asm tests/pc/guests/screen.asm \
    tests/pc/guests/segments.asm tests/pc/guests/tune.asm
pc_guests = $(pc_guest_sources:.asm=.com)
EXTRA_DIST += $(pc_guest_sources) tests/pc/guests/check.inc tests/pc/state-1.gz
EXTRA_DIST += tests/pc/play.sh tests/pc/command.sh tests/pc/dosbox.sh
CLEANFILES += $(pc_guests) tests/pc/state-1

$(pc_guests): %.com: %.asm tests/pc/guests/check.inc
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(NASM) -f bin -Werror -I $(top_srcdir)/tests/pc/guests/ -o $@ $<
tests/pc/state-1: tests/pc/state-1.gz
	$(AM_V_GEN)$(MKDIR_P) $(@D) && gzip -dc $(top_srcdir)/tests/pc/state-1.gz >$@

if HAVE_PC
if HAVE_DEMO
check_DATA += $(pc_guests) tests/pc/state-1

if HAVE_COMMAND
TESTS += tests/pc/command.sh tests/pc/play.sh
if HAVE_PRELOAD
TESTS += tests/pc/dosbox.sh
endif
endif

if HAVE_CMOCKA
pc_tests = tests/pc/machine tests/pc/replay tests/pc/drive
check_PROGRAMS += $(pc_tests)
TESTS += $(pc_tests)
pc_rig = tests/pc/rig.c tests/pc/rig.h
pc_test_libs = src/pc/libpc.la core/libcore.la $(CMOCKA_LIBS)

tests_pc_machine_SOURCES = tests/pc/machine.c $(pc_rig)
tests_pc_machine_LDADD = $(pc_test_libs)
tests_pc_replay_SOURCES = tests/pc/replay.c $(pc_rig)
tests_pc_replay_LDADD = $(pc_test_libs)
tests_pc_drive_SOURCES = tests/pc/drive.c $(pc_rig)
tests_pc_drive_LDADD = $(pc_test_libs)
endif
endif
endif
