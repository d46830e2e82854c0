EXTRA_DIST += examples/adlib.inc examples/demo.asm examples/run-demo

if HAVE_DEMO
pkgdata_DATA = examples/demo.com
CLEANFILES += examples/demo.com demo.wav
endif

# Assembles any DOS program in the tree.
SUFFIXES = .asm .com
.asm.com:
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(NASM) -f bin -Werror -I $(top_srcdir)/examples/ -o $@ $<
examples/demo.com: examples/adlib.inc

.PHONY: demo
demo: all
	@test -f examples/demo.com && test -f sdlpatch/libopl388-preload.la && test -x src/cli/opl388 || \
	    { echo "The demo needs nasm, the command and the drop-in: see what configure left out." >&2; exit 1; }
	@$(top_srcdir)/examples/run-demo src/cli/opl388 examples/demo.com "$$PWD/demo.wav"
