# The files that people copy into their own trees. The tarball has them ready made.
copied_files = share/opl388/opl388.c share/opl388/opl388.h share/opl388/opl3.c share/opl388/opl3.h
dist_pkgdata_DATA = $(copied_files)
MAINTAINERCLEANFILES = $(copied_files)

library_folders = src src/common src/nuked src/card src/card/* core core/* core/*/*
$(copied_files): $(wildcard $(library_folders:%=$(srcdir)/%/*.[ch])) \
    $(srcdir)/scripts/amalgamate $(srcdir)/scripts/amalgamate.awk $(srcdir)/LICENSE
	$(AM_V_GEN)$(MKDIR_P) share/opl388 && $(SHELL) $(srcdir)/scripts/amalgamate $@ && touch $@
$(libopl388_la_OBJECTS): share/opl388/opl388.h
$(libopl388_nuked_la_OBJECTS): share/opl388/opl3.h

# The installed library is built from that one file, so that even its static form shows a host no
# inner names.
lib_LTLIBRARIES += libopl388.la
libopl388_la_SOURCES = share/opl388/opl388.c
libopl388_la_LIBTOOLFLAGS =
libopl388_la_LIBADD = $(LIBM)
libopl388_la_LDFLAGS = -version-info 2:0:1 -no-undefined
include_HEADERS += src/opl388.h

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = src/opl388.pc

cmakedir = $(libdir)/cmake/opl388
cmake_DATA = packaging/opl388-config.cmake packaging/opl388-config-version.cmake
CLEANFILES += $(cmake_DATA)
EXTRA_DIST += $(cmake_DATA:=.in) CMakeLists.txt meson.build
$(cmake_DATA): %: %.in config.status
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(SED) -e 's|@VERSION[@]|$(VERSION)|' -e 's|@libdir[@]|$(libdir)|' \
	    -e 's|@includedir[@]|$(includedir)|' $< >$@
