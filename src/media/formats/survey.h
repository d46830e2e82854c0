/* Reads a capture's whole log once, to check it and to find its length and the card it needs. */
#ifndef SRC_MEDIA_FORMATS_SURVEY_H
#define SRC_MEDIA_FORMATS_SURVEY_H

#include "src/media/formats/log.h"
#include "src/media/source.h"

/* Times are in the log's own unit. */
typedef struct capture_survey {
    uint64_t length;
    uint64_t loop_time;
    capture_cursor loop;
    bool has_loop; /* the loop point is at the start of a command */
    uint32_t end_offset;

    opl388_model model; /* the header's, unless the notes need another */
    bool sets_new;
    bool sets_new_at_start; /* no note starts at an earlier time */
    bool has_second_notes;
} capture_survey;

/* Also counts the description's writes. Returns false after media_refuse(). */
bool survey_log(capture_survey *survey, const capture *log, const media_input *input);

#endif
