noinst_LTLIBRARIES += core/libcore.la
core_libcore_la_SOURCES = \
    core/chip.h core/cpu.c core/cpu.h core/noise.c core/noise.h core/roms.h \
    core/tables.c core/tables.h \
    core/opl/model.h core/opl/opl.h core/opl/registers.c core/opl/render.c \
    core/opl/lifecycle.c core/opl/state.h core/opl/timers.c core/opl/timers.h \
    core/opl/voices.c core/opl/waves.c core/opl/waves.h \
    core/opl/engine/drums.c core/opl/engine/engine.h core/opl/engine/envelope.h \
    core/opl/engine/feedback.c core/opl/engine/frame.c core/opl/engine/mix.c \
    core/opl/engine/operator.c core/opl/engine/parameters.c core/opl/engine/routing.c \
    core/opl/engine/silent.c core/opl/engine/synth.c \
    core/opl/simd/paths.c core/opl/simd/paths.h \
    core/opl/simd/kernels.h core/opl/simd/kernels_avx2.c \
    core/opl/simd/kernels_avx512.c core/opl/simd/kernels_neon.c core/opl/simd/kernels_portable.c
core_libcore_la_LIBADD = src/common/libcommon.la
