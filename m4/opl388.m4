# OPL388_PART(name, CONDITIONAL, description, needs)
# An optional part. It is built if its needs are met, unless --disable-name is given; with
# --enable-name an unmet need is an error. Sets have_name and HAVE_CONDITIONAL.
AC_DEFUN([OPL388_PART], [
AC_ARG_ENABLE([$1], [AS_HELP_STRING([--disable-$1], [leave out $3])])
opl388_missing=
AS_IF([test "$AS_TR_SH([enable_$1])" = no], [opl388_verdict="no (--disable-$1)"], [
    $4
    AS_IF([test -z "$opl388_missing"], [opl388_verdict=yes],
        [test "$AS_TR_SH([enable_$1])" = yes], [AC_MSG_ERROR([--enable-$1 needs $opl388_missing])],
        [opl388_verdict="no (needs $opl388_missing)"])])
AS_IF([test "$opl388_verdict" = yes],
    [AS_TR_SH([have_$1])=yes
     AC_DEFINE([HAVE_$2], [1], [Define to build $3.])])
AM_CONDITIONAL([HAVE_$2], [test "$opl388_verdict" = yes])
opl388_summary="$opl388_summary
  $3: $opl388_verdict"
])

# OPL388_NEED(test, what)
AC_DEFUN([OPL388_NEED], [AS_IF([$1], [], [opl388_missing="${opl388_missing:+$opl388_missing, }$2"])])

# OPL388_NEED_PACKAGE(PREFIX, pkg-config name)
AC_DEFUN([OPL388_NEED_PACKAGE], [PKG_CHECK_MODULES([$1], [$2], [], [OPL388_NEED([false], [$2])])])

# OPL388_NEED_LIBRARY(PREFIX, library, header, function)
AC_DEFUN([OPL388_NEED_LIBRARY], [
opl388_found=no
AC_CHECK_HEADER([$3], [AC_CHECK_LIB([$2], [$4], [opl388_found=yes; $1_LIBS=-l$2])])
OPL388_NEED([test $opl388_found = yes], [lib$2])
AC_SUBST([$1_LIBS])
])

# OPL388_NEED_LIBRETRO: Debian keeps libretro.h in a folder of its own.
AC_DEFUN([OPL388_NEED_LIBRETRO], [
AC_ARG_VAR([LIBRETRO_CFLAGS], [C compiler flags that find libretro.h])
AS_IF([test -z "$LIBRETRO_CFLAGS" && test -d /usr/include/libretro-common],
    [LIBRETRO_CFLAGS="-isystem /usr/include/libretro-common"])
opl388_cppflags=$CPPFLAGS
CPPFLAGS="$CPPFLAGS $LIBRETRO_CFLAGS"
AC_CHECK_HEADER([libretro.h], [], [OPL388_NEED([false], [libretro.h])])
CPPFLAGS=$opl388_cppflags
])

# OPL388_PREFER_STATIC(PREFIX, library, function, other libraries)
# Sets PREFIX_PLUGIN_LIBS to the library's static archive if that can go into a shared object, so
# that a plug-in needs no such library on the user's machine. Otherwise it is PREFIX_LIBS.
# Hiding the archive's symbols lets one that was not compiled with -fPIC link too.
AC_DEFUN([OPL388_PREFER_STATIC], [
AC_MSG_CHECKING([whether lib$2.a can go into a plug-in])
opl388_saved_cflags=$CFLAGS opl388_saved_libs=$LIBS
CFLAGS="$CFLAGS -fPIC -shared" LIBS="-Wl,-l:lib$2.a,--exclude-libs,lib$2.a $4 $LIBS"
AC_LINK_IFELSE([AC_LANG_CALL([], [$3])], [opl388_found=yes], [opl388_found=no])
CFLAGS=$opl388_saved_cflags LIBS=$opl388_saved_libs
AS_IF([test $opl388_found = yes && test "$enable_static_plugin_libs" != no],
    [$1_PLUGIN_LIBS="-Wl,-l:lib$2.a,--exclude-libs,lib$2.a"], [$1_PLUGIN_LIBS=$$1_LIBS])
AC_MSG_RESULT([$opl388_found])
AC_SUBST([$1_PLUGIN_LIBS])
])

# OPL388_NEED_LIBSTDCXX: a C++17 compiler with GCC's library. In a cross build Autoconf may fall back
# on this machine's own, so its program must link with an object from the C compiler.
AC_DEFUN([OPL388_NEED_LIBSTDCXX], [
AC_MSG_CHECKING([for C++17 with libstdc++])
opl388_found=no opl388_libs=$LIBS opl388_cxxflags=$CXXFLAGS
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[int from_c;]])], [mv conftest.$OBJEXT conftest_c.$OBJEXT])
LIBS="conftest_c.$OBJEXT $LIBS" CXXFLAGS="-std=c++17 $CXXFLAGS"
AC_LANG_PUSH([C++])
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <functional>]], [[return __GLIBCXX__ == 0;]])],
    [opl388_found=yes])
AC_LANG_POP([C++])
rm -f conftest_c.$OBJEXT
LIBS=$opl388_libs CXXFLAGS=$opl388_cxxflags
AC_MSG_RESULT([$opl388_found])
OPL388_NEED([test $opl388_found = yes], [a C++17 compiler with libstdc++])
])
