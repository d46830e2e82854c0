noinst_LTLIBRARIES += core/libcore.la
core_libcore_la_SOURCES = \
    core/chip.h core/names.h core/noise.c core/noise.h core/roms.h \
    core/serial.c core/serial.h core/tables.c core/tables.h \
    core/opl/drums.c core/opl/engine.h core/opl/envelope.h core/opl/feedback.c \
    core/opl/kernel_loops.h core/opl/kernels.c core/opl/kernels.h \
    core/opl/kernels_avx2.c core/opl/kernels_avx512.c core/opl/kernels_neon.c \
    core/opl/mix.c core/opl/model.h \
    core/opl/operator.c core/opl/opl.h core/opl/parameters.c core/opl/quiet.c \
    core/opl/registers.c core/opl/render.c \
    core/opl/state.c core/opl/state.h core/opl/synth.c core/opl/timers.c core/opl/timers.h \
    core/opl/voices.c core/opl/waves.c core/opl/waves.h core/opl/wiring.c
