noinst_LTLIBRARIES += core/libcore.la
core_libcore_la_SOURCES = \
    core/chip.h core/cpu.c core/cpu.h core/noise.c core/noise.h core/roms.h \
    core/tables.c core/tables.h \
    core/opl/engine/drums.c core/opl/engine/engine.h core/opl/engine/envelope.h core/opl/engine/feedback.c \
    core/opl/simd/kernel_loops.h core/opl/simd/kernels.c core/opl/simd/kernels.h \
    core/opl/simd/kernels_avx2.c core/opl/simd/kernels_avx512.c core/opl/simd/kernels_neon.c \
    core/opl/engine/mix.c core/opl/model.h \
    core/opl/engine/operator.c core/opl/opl.h core/opl/engine/parameters.c core/opl/engine/quiet.c \
    core/opl/registers.c core/opl/render.c \
    core/opl/state.c core/opl/state.h core/opl/engine/synth.c core/opl/timers.c core/opl/timers.h \
    core/opl/voices.c core/opl/waves.c core/opl/waves.h core/opl/engine/wiring.c
core_libcore_la_LIBADD = src/common/libcommon.la
