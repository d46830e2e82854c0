/* Why something could not be done, as text for a front end to show. */
#ifndef SRC_MEDIA_MESSAGE_H
#define SRC_MEDIA_MESSAGE_H

#include <stdbool.h>

#include "src/common/attributes.h"

/* One line that gives the place and the cause. The front end adds the file's name. */
typedef struct media_message {
    char text[256];
} media_message;

/* Formats the message. Returns false, so that a function that fails can return the call. */
bool media_refuse(media_message *why, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
