# Nothing links this. Compiling the files one by one shows that each includes what it needs.
noinst_LTLIBRARIES += src/nuked/libnuked.la
src_nuked_libnuked_la_SOURCES = \
    src/nuked/block_size.h src/nuked/driver.c src/nuked/driver.h src/nuked/nuked.c src/nuked/old_types.h

# Like libopl388, the installed library is built from the generated file.
if HAVE_NUKED
lib_LTLIBRARIES += libopl388-nuked.la
include_HEADERS += src/nuked/opl388-nuked.h
pkgconfig_DATA += src/nuked/opl388-nuked.pc
endif
libopl388_nuked_la_SOURCES = share/opl388/opl3.c
libopl388_nuked_la_LDFLAGS = -version-info 2:0:1 -no-undefined
libopl388_nuked_la_LIBTOOLFLAGS =
