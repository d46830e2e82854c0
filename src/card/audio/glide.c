#include "src/card/audio/glide.h"

#include <math.h>

static const double time_constants_in_48_db = 5.5262;

uint32_t gain_from_db(double db)
{
    return (uint32_t)llround(pow(10, db / 20) * UNITY_GAIN);
}

uint32_t glide_rate(double frames, double smoothness)
{
    if (frames * smoothness <= 0)
        return GLIDE_AT_ONCE;
    return (uint32_t)ceil(-expm1(-time_constants_in_48_db / (frames * smoothness)) * GLIDE_AT_ONCE);
}
