/* Any bytes as opl388.conf. No warning may hold a control character, and whatever is accepted must
 * be a value that a card takes. */
#include <stdlib.h>
#include <string.h>

#include "src/attach/conf.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const uint8_t *file_bytes;
static size_t file_size;

static void say(attach_message kind, const char *line)
{
    (void)kind;
    for (; *line; line++)
        if ((uint8_t)*line < ' ')
            abort();
}

static size_t read_file(const char *path, uint8_t *bytes, size_t room)
{
    (void)path;
    const size_t size = file_size < room ? file_size : room;
    memcpy(bytes, file_bytes, size);
    return size;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const attach_system system = {.say = say, .read_file = read_file, .conf_paths = {""}};
    static opl388_card *card;
    if (!card && opl388_create(&(opl388_config){.clock_hz = 1}, &card) != OPL388_OK)
        abort();
    file_bytes = data;
    file_size = size;
    settings_list list = {0};
    program_stack programs = {0};
    conf_read(&list, &system);
    settings_enter_program(&programs, "LEMMINGS");
    const attach_settings settings = settings_for(&list, &programs);
    for (size_t i = 0; opl388_option_at(i); i++)
        if (opl388_set(card, opl388_option_at(i)->name, settings.options[i]) != OPL388_OK)
            abort();
    settings_free(&list);
    return 0;
}
