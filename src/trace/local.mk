# The writer stands alone, so that the drop-in can link it without the reader.
noinst_LTLIBRARIES += src/trace/libwriter.la
src_trace_libwriter_la_SOURCES = src/trace/mix.h src/trace/writer.c src/trace/writer.h
