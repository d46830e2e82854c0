/* INVARIANT(condition) states something that the code around it relies on. A build for testing
 * (configure --enable-invariants) stops if it is false. Any other build does not evaluate it. */
#ifndef SRC_COMMON_INVARIANT_H
#define SRC_COMMON_INVARIANT_H

#ifdef OPL388_CHECK_INVARIANTS
#include <assert.h>
#define INVARIANT(condition) assert(condition)
#else
#define INVARIANT(condition) ((void)(0 && (condition)))
#endif

#endif
