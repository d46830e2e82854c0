EXTRA_DIST += core/opll/opll.h core/opll/state.h
