EXTRA_DIST += packaging/windows-readme.txt packaging/opl388.1.in packaging/options.awk \
    debian/changelog debian/control debian/copyright debian/rules \
    debian/source/format debian/source/options \
    debian/libopl388-1.install debian/libopl388-dev.install debian/libopl388-nuked1.install \
    debian/libretro-opl388.install debian/opl388.install debian/opl388.lintian-overrides

if HAVE_COMMAND
nodist_man1_MANS = packaging/opl388.1
CLEANFILES += packaging/opl388.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = packaging/opl388.bash
endif

packaging/opl388.1: packaging/opl388.1.in packaging/options.awk src/card/options.c config.status
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(AWK) -f $(srcdir)/packaging/options.awk $(srcdir)/src/card/options.c | \
	    $(SED) -e '/^@OPTIONS[@]$$/{r /dev/stdin' -e 'd;}' -e 's|@VERSION[@]|$(VERSION)|' \
	    -e 's|@libdir[@]|$(call man_path,$(libdir))|' \
	    -e 's|@pkgdatadir[@]|$(call man_path,$(pkgdatadir))|' \
	    -e 's|@docdir[@]|$(call man_path,$(docdir))|' $(srcdir)/packaging/opl388.1.in >$@
man_path = $(subst -,\\-,$1)

# These hold the folders that they will be installed in, which configure may have changed.
$(lib_LTLIBRARIES) $(libretro_LTLIBRARIES) $(src_cli_opl388_OBJECTS): config.status

install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(docdir)/images"
	$(INSTALL_DATA) $(srcdir)/docs/*.md "$(DESTDIR)$(docdir)"
	$(INSTALL_DATA) $(srcdir)/docs/images/* "$(DESTDIR)$(docdir)/images"

uninstall-local:
	cd $(srcdir)/docs && for file in *.md images/*; do rm -f "$(DESTDIR)$(docdir)/$$file"; done

# Nothing links with the drop-in or the cores, so libtool's notes on them are not kept. Without
# those, it cannot uninstall them.
install-exec-hook:
	rm -f "$(DESTDIR)$(libdir)/libopl388-preload.la" "$(DESTDIR)$(libdir)/libopl388-staging.la"

install-data-hook:
	rm -f "$(DESTDIR)$(libdir)"/libretro/opl388_*libretro.la

uninstall-hook:
	rm -f "$(DESTDIR)$(libdir)/libopl388-preload.so" "$(DESTDIR)$(libdir)/libopl388-staging.so"
	rm -f "$(DESTDIR)$(libdir)"/libretro/opl388_*libretro.*
	rmdir "$(DESTDIR)$(docdir)/images" "$(DESTDIR)$(docdir)" "$(DESTDIR)$(pkgdatadir)" \
	    "$(DESTDIR)$(cmakedir)" 2>/dev/null || true
