.PHONY: bench
if HAVE_BENCH
check_PROGRAMS += tests/bench/bench
TESTS += tests/bench/smoke.sh
tests_bench_bench_SOURCES = \
    tests/bench/bench.h tests/bench/chips.c tests/bench/headline.c tests/bench/hosts.c \
    tests/bench/main.c tests/bench/nuked.c tests/bench/peers.c tests/bench/peers.h tests/bench/players.c \
    tests/bench/players.h tests/bench/resampler.c tests/bench/stopwatch.c tests/bench/stopwatch.h \
    tests/bench/table.c tests/bench/workload.c tests/bench/workload.h \
    tests/core/oracle.c tests/opll/oracle.c
tests_bench_bench_LDADD = \
    $(media_libraries) libopl388.la src/common/libcommon.la $(ADPLUG_LIBS) $(LIBM) -ldl
if HAVE_LIBRETRO
tests_bench_bench_SOURCES += tests/bench/libretro.c
tests_bench_bench_CPPFLAGS = $(AM_CPPFLAGS) $(LIBRETRO_CFLAGS)
tests_bench_bench_LDADD += tests/libretro/libfrontend.la
endif

bench: all tests/bench/bench$(EXEEXT)
	@$(AM_TESTS_ENVIRONMENT) tests/bench/bench $(BENCH_ARGS)
else
bench:
	@echo "The benchmark needs the command and libadplug: see what configure said." >&2; exit 1
endif
EXTRA_DIST += tests/bench/smoke.sh
