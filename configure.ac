AC_INIT([opl388], [1.1.0])
AC_CONFIG_SRCDIR([src/opl388.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

# Autoconf clears away core dumps with "rm -f core ...", which would complain about our core/.
rm() {
    if test "$[]2" = core; then shift 2; set -- -f "$[]@"; fi
    command rm "$[]@"
}

AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
LT_INIT([win32-dll])
AS_CASE(["$prefix$exec_prefix$libdir"], [*" "*],
    [AC_MSG_ERROR([libtool cannot install in a path with a space: install elsewhere, then move the tree there])])
LT_LIB_M
PKG_PROG_PKG_CONFIG

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
WARNINGS="-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes"
WARNINGS="$WARNINGS -Wvla -Wundef -Wformat=2 -Wwrite-strings"
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AC_ARG_ENABLE([invariants], [AS_HELP_STRING([--enable-invariants], [check invariants, for testing])])
AS_IF([test "$enable_invariants" = yes], [DEFS_FOR_TESTING=-DOPL388_CHECK_INVARIANTS])
AC_SUBST([DEFS_FOR_TESTING])

AS_CASE([$host_os], [linux*], [is_linux=yes], [is_linux=no])
AS_CASE([$host_os], [mingw*], [is_windows=yes; AC_CHECK_TOOL([WINDRES], [windres])], [is_windows=no])
AM_CONDITIONAL([ON_WINDOWS], [test $is_windows = yes])
# The DOSBox that stores ship is a 32-bit program.
AM_CONDITIONAL([HAVE_WINDOWS_DROP_IN], [test $is_windows = yes && test "$host_cpu" = i686])

# Version 1.0.0 could leave the resampler out, and build scripts may still ask for that.
AC_ARG_ENABLE([resampler], [AS_HELP_STRING([--disable-resampler], [no effect: it is always built])])

AC_ARG_ENABLE([static-plugin-libs], [AS_HELP_STRING([--disable-static-plugin-libs],
    [link the libretro core to the shared zlib and minizip, as a distribution would])])

OPL388_PART([pc], [PC], [DOS programs in the command and the libretro core],
    [OPL388_NEED_LIBRARY([X86EMU], [x86emu], [x86emu.h], [x86emu_new])])
OPL388_PART([zip], [ZIP], [zip files in the command and the libretro core],
    [OPL388_NEED_LIBRARY([MINIZIP], [minizip], [minizip/unzip.h], [unzOpen2_64])])
OPL388_PART([command], [COMMAND], [the opl388 command],
    [OPL388_NEED_LIBRARY([ZLIB], [z], [zlib.h], [inflate])
     AS_IF([test $is_windows = yes], [ZLIB_LIBS=-Wl,-l:libz.a],
         [OPL388_NEED_PACKAGE([SDL2], [sdl2])
          OPL388_NEED_PACKAGE([SNDFILE], [sndfile])])])
OPL388_PART([preload], [PRELOAD], [the drop-in for unmodified programs],
    [OPL388_NEED([test "$is_linux" = yes], [Linux])])
OPL388_PART([port-programs], [PORT_PROGRAMS], [the drop-in for Linux programs that use the ports],
    [OPL388_NEED([test "$have_preload" = yes && test "$host_cpu" = x86_64], [the drop-in on x86-64])
     OPL388_NEED_PACKAGE([SDL2], [sdl2])])
OPL388_PART([staging], [STAGING], [the drop-in's module for DOSBox Staging],
    [OPL388_NEED([test "$have_preload" = yes], [the drop-in])
     OPL388_NEED_LIBSTDCXX])
OPL388_PART([libretro], [LIBRETRO], [the libretro core],
    [OPL388_NEED_LIBRARY([ZLIB], [z], [zlib.h], [inflate])
     OPL388_NEED_LIBRETRO
     OPL388_PREFER_STATIC([ZLIB], [z], [inflate])
     AS_IF([test "$have_zip" = yes],
         [OPL388_PREFER_STATIC([MINIZIP], [minizip], [unzOpen2_64], [-lz])])])
OPL388_PART([nuked], [NUKED], [libopl388-nuked], [])
OPL388_PART([demo], [DEMO], [the DOS demo],
    [AC_CHECK_PROG([NASM], [nasm], [nasm])
     OPL388_NEED([test -n "$NASM"], [nasm])])
OPL388_PART([unit-tests], [CMOCKA], [the unit tests],
    [OPL388_NEED_PACKAGE([CMOCKA], [cmocka])])
OPL388_PART([bench], [BENCH], [the benchmark],
    [OPL388_NEED([test "$have_command" = yes], [the command])
     OPL388_NEED_PACKAGE([ADPLUG], [adplug])])
AM_CONDITIONAL([HAVE_MEDIA], [test "$have_command" = yes || test "$have_libretro" = yes])

AC_CONFIG_FILES([Makefile src/opl388.pc src/nuked/opl388-nuked.pc])
AC_OUTPUT
AC_MSG_NOTICE([opl388 $VERSION will be built with the library, and:$opl388_summary])
