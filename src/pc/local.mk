EXTRA_DIST += src/pc/pc.h
