/* Tells what a Windows program or library is from its bytes, without running it. */
#ifndef SRC_CLI_INSTALL_IDENTIFY_H
#define SRC_CLI_INSTALL_IDENTIFY_H

#include <stddef.h>
#include <stdint.h>

typedef struct file_bytes {
    uint8_t *bytes;
    size_t size;
} file_bytes;

typedef enum library_kind {
    LIBRARY_UNUSABLE, /* missing, cut short, or something else */
    LIBRARY_ORIGINAL, /* a real SDL_net */
    LIBRARY_DROP_IN   /* ours, of any version */
} library_kind;

library_kind identify_library(file_bytes file);

enum { LONGEST_VERSION = 15 };

typedef struct dosbox_identity {
    char version[LONGEST_VERSION + 1]; /* such as "0.74-3" or "SVN"; empty if it is no DOSBox */
    const char *objection;             /* why the drop-in cannot serve it, or NULL if it can */
} dosbox_identity;

dosbox_identity identify_dosbox(file_bytes file);

#endif
