/* What the code in src/attach needs of the system that it runs on. It makes no system call itself,
 * so the Linux drop-in, the Windows one and the libretro core each fill in an attach_system.
 * All text, paths included, is UTF-8. */
#ifndef SRC_ATTACH_SYSTEM_H
#define SRC_ATTACH_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "src/common/attributes.h"

enum { ATTACH_PATH_SIZE = 4096, ATTACH_CONF_FILES = 3, ATTACH_HEADER_SIZE = 44 };

#define ATTACH_CONF_NAME "opl388.conf"

typedef enum attach_message {
    ATTACH_BANNER,  /* the card is active */
    ATTACH_WARNING, /* something was ignored or stopped, and the rest goes on */
    ATTACH_REFUSAL  /* the host failed a check, and runs without the card */
} attach_message;

/* What `opl388 run` wants to know, to explain a run in which no card appeared. Hosts append each
 * letter once to a memory file of this name, whose path is in this variable. */
#define ATTACH_REPORT_NAME "opl388-run"
#define ATTACH_REPORT_VARIABLE "OPL388_RUN_REPORT"
enum { ATTACH_REPORT_SIZE = 64 };

typedef enum attach_news {
    ATTACH_HAS_CARD = 'C',
    ATTACH_IN_DOSBOX = 'D',
    ATTACH_DOSBOX_HAS_NO_FM = 'N',
    ATTACH_REFUSED = 'R'
} attach_news;

/* A file that is being recorded. Each system defines its own. */
typedef struct attach_file attach_file;

/* What the system must know of a format to leave a valid file, however the recording ends. */
typedef struct attach_format {
    uint64_t most_bytes;
    uint32_t record_size; /* a file that fills the disk is cut to a multiple, or if 0 to a line */
    /* Unless NULL: makes the first bytes of a file of this size. Rewrite them as the file grows. */
    void (*make_header)(uint8_t header[ATTACH_HEADER_SIZE], uint64_t file_size);
} attach_format;

typedef enum attach_opened {
    ATTACH_OPENED_FILE,
    ATTACH_OPENED_PIPE, /* or a device: it cannot be started over */
    ATTACH_PATH_TAKEN,  /* another process is recording there, or there is a file to keep */
    ATTACH_OPEN_FAILED  /* and the system has said why */
} attach_opened;

/* Only `say` is required. */
typedef struct attach_system {
    /* Shows one line. It has no prefix, line end or control character. */
    void (*say)(attach_message kind, const char *line);

    /* Passes news on. Returns true if any process of this run has passed the same before. */
    bool (*tell)(attach_news news);

    /* An environment variable, or NULL. */
    const char *(*variable)(const char *name);

    /* Where opl388.conf may be. A later file overrides an earlier one, and NULL is skipped. */
    const char *conf_paths[ATTACH_CONF_FILES];
    /* Reads up to `room` bytes, and returns their number: 0 if there is no such file. */
    size_t (*read_file)(const char *path, uint8_t *bytes, size_t room);

    /* Recordings. `open` empties the file, unless `keep_existing` and it is not empty. `append`
     * takes whole records, and must not hold up the game; if it fails it says so once, and drops
     * the rest. `close` writes what is left, unless this is the child of a fork. */
    attach_opened (*open)(const char *path, bool keep_existing, const attach_format *format,
                          attach_file **file);
    void (*append)(attach_file *file, const void *bytes, size_t size);
    void (*close)(attach_file *file);
} attach_system;

/* Formats a line, escapes its control characters, and says it. */
void attach_say(const attach_system *system, attach_message kind, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* system->tell(), or false if there is none. */
bool attach_tell(const attach_system *system, attach_news news);

/* Says that `host` is left without the card, and why, and tells `run`. */
void attach_refuse(const attach_system *system, const char *host, const char *cause);

#endif
