lib_LTLIBRARIES += libopl388.la
libopl388_la_SOURCES =
libopl388_la_LIBTOOLFLAGS =
libopl388_la_LIBADD = src/card/libcard.la
libopl388_la_LDFLAGS = -version-info 1:0:0 -no-undefined -export-symbols-regex '^opl388_'

include_HEADERS += src/opl388.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = src/opl388.pc
