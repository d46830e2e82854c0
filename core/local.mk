noinst_LTLIBRARIES += core/libcore.la
core_libcore_la_SOURCES = \
    core/chip.h core/roms.h core/serial.c core/serial.h core/tables.c core/tables.h
