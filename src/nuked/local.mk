if HAVE_NUKED
lib_LTLIBRARIES += libopl388-nuked.la
include_HEADERS += src/nuked/opl388-nuked.h
pkgconfig_DATA += src/nuked/opl388-nuked.pc
endif
libopl388_nuked_la_SOURCES = \
    src/nuked/nuked.c src/nuked/player.c src/nuked/player.h
libopl388_nuked_la_LIBADD = core/libcore.la
libopl388_nuked_la_LDFLAGS = -version-info 1:0:0 -no-undefined -export-symbols-regex '^OPL3_'
libopl388_nuked_la_LIBTOOLFLAGS =
