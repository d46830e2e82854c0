noinst_LTLIBRARIES += src/common/libcommon.la
src_common_libcommon_la_SOURCES = \
    src/common/attributes.h src/common/bytes.h src/common/codepage.c src/common/codepage.h src/common/crc.c src/common/crc.h \
    src/common/invariant.h \
    src/common/serial.c src/common/serial.h src/common/text.c src/common/text.h \
    src/common/text_file.c src/common/text_file.h \
    src/common/wide.c src/common/wide.h src/common/words.c src/common/words.h
src_common_libcommon_la_LIBADD = $(LIBM)
if ON_WINDOWS
src_common_libcommon_la_SOURCES += src/common/win32.c src/common/win32.h
endif
