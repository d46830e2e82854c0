if HAVE_WINDOWS_DROP_IN
# It is not installed: `opl388 install` puts it beside a DOSBox.exe.
noinst_LTLIBRARIES += sdlpatch/windows/SDL_net.la
sdlpatch_windows_SDL_net_la_SOURCES = \
    sdlpatch/windows/file_writer.c sdlpatch/windows/file_writer.h \
    sdlpatch/windows/folder.c sdlpatch/windows/folder.h sdlpatch/windows/forward.c \
    sdlpatch/windows/imports.c sdlpatch/windows/imports.h sdlpatch/windows/sdl_hooks.c \
    sdlpatch/windows/services.c sdlpatch/windows/services.h src/attach/windows_names.h
sdlpatch_windows_SDL_net_la_LIBADD = \
    src/attach/libattach.la src/trace/libwriter.la src/card/libcard.la
sdlpatch_windows_SDL_net_la_LDFLAGS = -module -shared -avoid-version -no-undefined -rpath $(libdir)
endif
