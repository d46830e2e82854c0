#include "src/media/formats/survey.h"

#include "src/media/chips.h"

enum { FIRST_DRUM_CHANNEL = 6 };

/* Headers often name the wrong chip, so each note votes for the chip that would make it heard.
 * Notes are judged at the next wait, because a register dump lists keys before speaker bits. */
typedef struct note_tally {
    bool new_mode;
    bool second_has_attack;
    uint32_t speakers; /* the voices that have a speaker bit, laid out as chip_keys_on() is */
    uint32_t unjudged; /* the voices that were keyed on since the last wait */

    uint64_t heard_in_new_mode, mute_in_new_mode, second_outside_new_mode;
} note_tally;

static void tally_write(note_tally *tally, register_write write)
{
    const uint32_t channel = write.address - (uint32_t)OPL_CONNECTION;
    if (write.chip && write.address == OPL_NEW) {
        tally->new_mode = write.value & 1;
    } else if (channel < CHIP_CHANNELS) {
        const uint32_t drums = channel == FIRST_DRUM_CHANNEL ? CHIP_DRUM_KEYS : 0;
        const uint32_t voices = (1U << channel | drums) << (write.chip ? CHIP_KEYS_IN_BANK : 0);
        tally->speakers &= ~voices;
        tally->speakers |= write.value & OPL_SPEAKER_BITS ? voices : 0;
    } else if (write.address >= OPL_ATTACK_DECAY && write.address < OPL_SUSTAIN_RELEASE) {
        tally->second_has_attack |= write.chip && write.value >> 4;
    } else {
        tally->unjudged &= ~chip_keys_reached(OPL388_YM3812, write);
        tally->unjudged |= chip_keys_on(OPL388_YM3812, write);
    }
}

static void tally_notes(note_tally *tally)
{
    if (tally->new_mode) {
        tally->heard_in_new_mode += (tally->unjudged & tally->speakers) != 0;
        tally->mute_in_new_mode += (tally->unjudged & ~tally->speakers) != 0;
    } else if (tally->second_has_attack) {
        tally->second_outside_new_mode += tally->unjudged >> CHIP_KEYS_IN_BANK != 0;
    }
    tally->unjudged = 0;
}

static opl388_model needed_model(const capture *log, const note_tally *tally)
{
    if (chip_of(log->model)->kind == OPL388_YM2413)
        return log->model;
    if (tally->heard_in_new_mode > 0 &&
        tally->heard_in_new_mode >= tally->mute_in_new_mode + tally->second_outside_new_mode)
        return OPL388_SB16;
    const bool has_second_chip = tally->second_outside_new_mode > tally->heard_in_new_mode;
    return has_second_chip && log->may_hide_second_chip ? OPL388_SBPRO1 : log->model;
}

/* A log that goes wrong plays up to the fault, unless no time has passed by then. */
static bool report_stop(const capture_survey *survey, const capture *log, const media_input *input,
                        capture_step step, const char *fault)
{
    const unsigned long offset = survey->end_offset;
    if (step == CAPTURE_BAD && survey->length == 0)
        return media_refuse(input->why, "offset 0x%lx: byte %02x is not %s", offset,
                            log->bytes[offset], fault);
    if (step == CAPTURE_BAD)
        media_warn(input->description, "offset 0x%lx: byte %02x is not %s; playing up to there",
                   offset, log->bytes[offset], fault);
    else if (step == CAPTURE_CUT || log->is_cut)
        media_warn(input->description, "offset 0x%lx: cut short; playing up to there", offset);
    return true;
}

static void note_write(capture_survey *survey, opl388_chip chip, register_write write,
                       uint64_t *first_note_time)
{
    if (chip_keys_on(chip, write)) {
        *first_note_time = *first_note_time < survey->length ? *first_note_time : survey->length;
        survey->has_second_notes |= write.chip;
    }
    if (write.chip && write.address == OPL_NEW && (write.value & 1) && !survey->sets_new) {
        survey->sets_new = true;
        survey->sets_new_at_start = *first_note_time >= survey->length;
    }
}

bool survey_log(capture_survey *survey, const capture *log, const media_input *input)
{
    const opl388_chip chip = chip_of(log->model)->kind;
    const uint64_t longest = media_longest(log->time_hz);
    const uint32_t loop_offset = log->has_loop_point ? log->loop_offset : log->start.offset;
    uint64_t first_note_time = UINT64_MAX;
    note_tally tally = {0};
    *survey = (capture_survey){0};
    for (capture_cursor cursor = log->start;;) {
        const uint32_t offset = cursor.offset;
        if (offset == loop_offset && !survey->has_loop) {
            survey->has_loop = true;
            survey->loop = cursor;
            survey->loop_time = survey->length;
        }
        capture_command command = {0};
        const capture_step step = log->decode(log, &cursor, &command);
        if (command.wait > 0 || step >= CAPTURE_END)
            tally_notes(&tally);
        if (step >= CAPTURE_END) {
            survey->end_offset = cursor.offset;
            survey->model = needed_model(log, &tally);
            return report_stop(survey, log, input, step, command.fault);
        }
        input->description->writes += step != CAPTURE_WAIT;
        if (step == CAPTURE_WRITE) {
            const register_write write = {command.address, command.value, command.second};
            note_write(survey, chip, write, &first_note_time);
            tally_write(&tally, write);
        }
        survey->length += command.wait;
        if (survey->length > longest)
            return media_refuse(input->why,
                                "offset 0x%lx: it is longer than the limit of %d hours of sound",
                                (unsigned long)offset, MEDIA_LONGEST_HOURS);
    }
}
