#ifndef CORE_OPL_MODEL_H
#define CORE_OPL_MODEL_H

#include "core/chip.h"

typedef enum opl_model { OPL_YM3812, OPL_YMF262 } opl_model;

#endif
