pc_guest_sources = \
    tests/pc/guests/board.asm tests/pc/guests/files.asm tests/pc/guests/keyboard.asm \
    tests/pc/guests/memory.asm tests/pc/guests/processor.asm tests/pc/guests/screen.asm \
    tests/pc/guests/segments.asm tests/pc/guests/tune.asm tests/pc/guests/bios.asm \
    tests/pc/guests/vga.asm
pc_states = tests/pc/state-1 tests/pc/state-2
pc_guests = $(pc_guest_sources:.asm=.com)
EXTRA_DIST += $(pc_guest_sources) tests/pc/guests/check.inc $(pc_states:=.gz)
EXTRA_DIST += tests/pc/play.sh tests/pc/command.sh tests/pc/dosbox.sh
EXTRA_DIST += tests/pc/lacks.sh tests/pc/library.sh
CLEANFILES += $(pc_guests) $(pc_states)

$(pc_guests): %.com: %.asm tests/pc/guests/check.inc
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(NASM) -f bin -Werror -I $(top_srcdir)/tests/pc/guests/ -o $@ $<
$(pc_states): %: %.gz
	$(AM_V_GEN)$(MKDIR_P) $(@D) && gzip -dc $< >$@

if HAVE_PC
if HAVE_DEMO
check_DATA += $(pc_guests) $(pc_states)

if HAVE_COMMAND
TESTS += tests/pc/command.sh tests/pc/play.sh tests/pc/lacks.sh tests/pc/library.sh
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
