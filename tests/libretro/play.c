/* The small front end as a command, for scripts. It takes its steps in order:
 *
 *   play CORE STEP... >SOUND.s16
 *   play tune CARD BARS >TRACE
 *
 * A step is KEY=VALUE, load FILE, run FRAMES, press BUTTON, picture FILE.ppm or state FILE. */
#include <stdlib.h>
#include <string.h>

#include "tests/libretro/frontend.h"
#include "tests/libretro/tune.h"

static int number(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

static bool run(int frames)
{
    for (int frame = 0; frame < frames; frame++) {
        frontend_run(1);
        for (size_t i = 0; i < 2 * frontend.sound_frames; i++) {
            putchar(frontend.sound[i] & 0xff);
            putchar(frontend.sound[i] >> 8 & 0xff);
        }
    }
    return frames > 0;
}

static bool press(const char *name)
{
    static const char *const names[] = {"b",    "y",     "select", "start", "up", "down",
                                        "left", "right", "a",      "x",     "l",  "r"};
    for (unsigned id = 0; id < sizeof names / sizeof *names; id++) {
        if (strcmp(name, names[id]) == 0) {
            frontend_press(id);
            return true;
        }
    }
    return false;
}

static bool write_picture(const char *path)
{
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    const uint32_t *pixels = frontend.picture;
    fprintf(file, "P6 %u %u 255\n", frontend.av.geometry.base_width,
            frontend.av.geometry.base_height);
    for (size_t i = 0; i < frontend.picture_size / sizeof *pixels; i++)
        for (int shift = 16; shift >= 0; shift -= 8)
            fputc((int)(pixels[i] >> shift & 0xff), file);
    return fclose(file) == 0;
}

static bool write_state(const char *path)
{
    const size_t size = frontend.state_size();
    void *state = malloc(size);
    FILE *file = state && frontend.save(state, size) ? fopen(path, "wb") : NULL;
    const bool written = file && fwrite(state, 1, size, file) == size;
    free(state);
    return file && fclose(file) == 0 && written;
}

static bool take_step(const char *step, const char *argument)
{
    if (strcmp(step, "load") == 0)
        return frontend_load(argument);
    if (strcmp(step, "run") == 0)
        return run(number(argument));
    if (strcmp(step, "press") == 0)
        return press(argument);
    if (strcmp(step, "state") == 0)
        return write_state(argument);
    return strcmp(step, "picture") == 0 && write_picture(argument);
}

int main(int count, char **arguments)
{
    if (count == 4 && strcmp(arguments[1], "tune") == 0) {
        tune_write(stdout, arguments[2], number(arguments[3]));
        return 0;
    }
    bool done = count > 1 && frontend_open(arguments[1], frontend_modern);
    if (!done)
        return 2;
    for (int i = 2; done && i < count; i++) {
        char *equals = strchr(arguments[i], '=');
        if (equals) {
            *equals = '\0';
            frontend_set_option(arguments[i], equals + 1);
        } else {
            done = i + 1 < count && take_step(arguments[i], arguments[i + 1]);
            i++;
        }
    }
    if (frontend.message[0])
        fprintf(stderr, "%s\n", frontend.message);
    frontend_close();
    return !done;
}
