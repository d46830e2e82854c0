/* Runs a core by a list of steps, and writes its sound to a file as raw 16-bit stereo.
 *
 *     play CORE SOUND_FILE STEP...
 *
 *     set KEY VALUE   a core option          load FILE      content
 *     run FRAMES                             type TEXT      keys; ^ is Enter, _ Down and > Right
 *     save FILE       a state                restore FILE   a state
 *     picture FILE    the latest, as PPM     disks          prints how many there are
 *
 * It prints the latest message at the end. If the core asks for its own path or the system folder,
 * it is given $PLAY_CORE_PATH or $PLAY_SYSTEM_FOLDER. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/libretro/dosbox/frontend.h"

enum { LARGEST_STATE = 64 << 20 };

static bool write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = bytes ? fopen(path, "wb") : NULL;
    return file && (fwrite(bytes, 1, size, file) == size) + (fclose(file) == 0) == 2;
}

static bool save(const char *path)
{
    const saved_state state = frontend_save();
    const bool is_saved = write_file(path, state.bytes, state.size);
    free(state.bytes);
    return is_saved;
}

static bool restore(const char *path)
{
    static uint8_t state[LARGEST_STATE];
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const size_t size = fread(state, 1, sizeof state, file);
    fclose(file);
    return frontend.core.unserialize(state, size);
}

static bool write_picture(const char *path)
{
    FILE *file = frontend.picture ? fopen(path, "wb") : NULL;
    if (!file)
        return false;
    fprintf(file, "P6 %u %u 255\n", frontend.width, frontend.height);
    for (size_t i = 0; i < (size_t)frontend.width * frontend.height; i++)
        for (int shift = 16; shift >= 0; shift -= 8)
            fputc((uint8_t)(frontend.picture[i] >> shift), file);
    return fclose(file) == 0;
}

static void type(const char *keys)
{
    system_sleep(300); /* Pure's menu ignores the keys that come just after it opens. */
    static const unsigned named[256] = {
        ['^'] = RETROK_RETURN, ['_'] = RETROK_DOWN, ['>'] = RETROK_RIGHT};
    for (const uint8_t *key = (const uint8_t *)keys; *key; key++)
        frontend_type(named[*key] ? named[*key] : *key);
}

/* Returns how many words the step took, or 0 if it failed. */
static int do_step(char **words, int count)
{
    if (strcmp(words[0], "disks") == 0)
        return printf("%u disks\n", frontend.disks.get_num_images()) > 0;
    if (count >= 3 && strcmp(words[0], "set") == 0) {
        frontend_set_option(words[1], words[2]);
        return 3;
    }
    if (count < 2)
        return 0;
    if (strcmp(words[0], "load") == 0)
        frontend_load(words[1]);
    else if (strcmp(words[0], "run") == 0)
        frontend_run((int)strtol(words[1], NULL, 10));
    else if (strcmp(words[0], "type") == 0)
        type(words[1]);
    else if (strcmp(words[0], "save") == 0)
        return 2 * save(words[1]);
    else if (strcmp(words[0], "restore") == 0)
        return 2 * restore(words[1]);
    else
        return 2 * (strcmp(words[0], "picture") == 0 && write_picture(words[1]));
    return 2;
}

int main(int argc, char **argv)
{
    if (argc < 4) {
        fputs("usage: play CORE SOUND_FILE STEP...\n", stderr);
        return EXIT_FAILURE;
    }
    frontend_features features = frontend_modern;
    features.core_path = getenv("PLAY_CORE_PATH");
    features.system_folder = getenv("PLAY_SYSTEM_FOLDER");
    frontend_open(argv[1], features);
    int next = 3;
    for (int taken = 1; next < argc && taken; next += taken)
        taken = do_step(&argv[next], argc - next);
    if (next < argc)
        fprintf(stderr, "play: the step '%s' failed\n", argv[next]);
    puts(frontend.message);
    const bool is_written =
        write_file(argv[2], frontend.sound, frontend.sound_frames * sizeof *frontend.sound);
    frontend_close();
    return next == argc && is_written ? EXIT_SUCCESS : EXIT_FAILURE;
}
