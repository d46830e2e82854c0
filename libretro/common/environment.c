#include "libretro/common/environment.h"

static retro_environment_t environment;

void environment_set(retro_environment_t callback)
{
    environment = callback;
}

bool environment_call(unsigned command, void *data)
{
    return environment && environment(command, data);
}

const char *environment_option(const char *key)
{
    struct retro_variable option = {key, NULL};
    const bool is_known = environment_call(RETRO_ENVIRONMENT_GET_VARIABLE, &option);
    return is_known && option.value ? option.value : "";
}
