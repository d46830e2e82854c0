noinst_LTLIBRARIES += core/opll/libopll.la
core_opll_libopll_la_SOURCES = \
    core/opll/block.c core/opll/block.h core/opll/bus.c core/opll/bus.h \
    core/opll/envelope.c core/opll/envelope.h core/opll/lfo.h core/opll/noise.c core/opll/noise.h \
    core/opll/opll.c core/opll/opll.h core/opll/settings.c core/opll/settings.h \
    core/opll/snapshot.c core/opll/state.h
