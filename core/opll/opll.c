/* Runs a job. Only the few frames that have writes are stepped through slot by slot. When a write
 * changes an operator's settings, the sound is first rendered up to that frame. */
#include "core/opll/opll.h"

#include "core/opll/bus.h"
#include "core/opll/lfo.h"
#include "core/opll/noise.h"

#include <string.h>

typedef struct opll_progress {
    opll_chip *chip;
    const chip_job *job;
    uint64_t first_frame;
    size_t taken;
    opll_scratch *scratch;
} opll_progress;

void opll_reset(opll_chip *chip)
{
    memset(chip, 0, sizeof *chip);
    chip->bus.address = chip->bus.pending.address = OPLL_NO_ADDRESS;
    chip->noise = OPLL_NOISE_AT_RESET;
    for (uint32_t n = 0; n < OPLL_OPERATORS; n++)
        chip->envelopes[n] = (opll_envelope){OPLL_SILENT_LEVEL, OPLL_RELEASE};
}

static void render_up_to(opll_progress *run, uint64_t frame)
{
    opll_chip *chip = run->chip;
    if (frame > chip->frame)
        opll_render_steady(chip, run->scratch, run->job->gains,
                           run->job->samples + (chip->frame - run->first_frame),
                           (size_t)(frame - chip->frame));
}

static uint64_t next_write_tick(const opll_progress *run)
{
    return run->taken < run->job->write_count ? run->job->writes[run->taken].tick : UINT64_MAX;
}

static void update_operator(opll_progress *run, uint64_t frame, uint32_t n, bool drum_instruments)
{
    const opll_chip *chip = run->chip;
    const opll_rhythm rhythm = {drum_instruments, opll_bus_rhythm_at(chip, n),
                                opll_bus_rhythm_at(chip, n + 1), opll_bus_rhythm_at(chip, n + 3)};
    const opll_settings settings = opll_settings_of(&chip->registers, n, rhythm);
    if (memcmp(&settings, &run->scratch->settings[n], sizeof settings) != 0) {
        render_up_to(run, frame);
        run->scratch->settings[n] = settings;
    }
}

/* Goes through a frame's slots. `stale` has a bit for each operator that may have missed a write in
 * the frame before; the result is the same for the frame after. */
static uint32_t walk_frame(opll_progress *run, uint64_t frame, uint32_t stale)
{
    opll_chip *chip = run->chip;
    uint32_t written = opll_bus_targets(chip);
    bool drum_instruments = false;
    for (uint32_t slot = 0; slot < OPLL_OPERATORS; slot++) {
        while (next_write_tick(run) < frame * OPLL_FRAME_TICKS + (slot + 1) * OPLL_SLOT_TICKS) {
            const chip_write *write = &run->job->writes[run->taken++];
            opll_bus_write(chip, slot, write->port, write->value);
            written |= opll_bus_targets(chip);
        }
        opll_bus_deliver(chip, slot);
        if (slot == OPLL_BASS_MODULATOR)
            drum_instruments = opll_bus_rhythm_at(chip, slot);
        if ((stale | written) >> slot & 1)
            update_operator(run, frame, slot, drum_instruments);
    }
    if (opll_bus_busy(chip))
        chip->bus.pending.due_slot = (uint8_t)(chip->bus.pending.due_slot - OPLL_OPERATORS);
    return written;
}

static size_t write_at_once(opll_chip *chip, const chip_job *job)
{
    for (size_t i = 0; i < job->write_count; i++) {
        opll_bus_write(chip, 0, job->writes[i].port, job->writes[i].value);
        opll_bus_deliver(chip, OPLL_LONGEST_DELAY);
    }
    return job->write_count;
}

size_t opll_render(opll_chip *chip, opll_scratch *scratch, const chip_job *job)
{
    if (job->frames == 0)
        return write_at_once(chip, job);
    const uint64_t end = chip->frame + job->frames;
    opll_progress run = {.chip = chip, .job = job, .first_frame = chip->frame, .scratch = scratch};
    for (uint32_t n = 0; n < OPLL_OPERATORS; n++)
        scratch->settings[n] = opll_steady_settings_of(&chip->registers, n);
    uint32_t stale = opll_bus_targets(chip);
    for (uint64_t frame = chip->frame; frame < end;) {
        const uint64_t write_frame = next_write_tick(&run) / OPLL_FRAME_TICKS;
        if (stale || write_frame <= frame)
            stale = walk_frame(&run, frame++, stale);
        else
            frame = write_frame;
    }
    render_up_to(&run, end);
    return run.taken;
}

/* How far an operator's phase moves from frame 0 to `frame`, with its settings as they are. */
static uint32_t phase_travel(const opll_settings *settings, uint64_t frame)
{
    const uint32_t cycle_frames = OPLL_VIBRATO_STEPS * OPLL_VIBRATO_STEP_FRAMES;
    const uint32_t cycles = (uint32_t)(frame / cycle_frames);
    uint32_t rest = (uint32_t)(frame % cycle_frames), travel = 0;
    for (uint32_t start = 0; start < cycle_frames; start += OPLL_VIBRATO_STEP_FRAMES) {
        const uint32_t part = rest < OPLL_VIBRATO_STEP_FRAMES ? rest : OPLL_VIBRATO_STEP_FRAMES;
        travel += (cycles * OPLL_VIBRATO_STEP_FRAMES + part) * opll_phase_step(settings, start);
        rest -= part;
    }
    return travel;
}

void opll_leap(opll_chip *chip, opll_scratch *scratch, uint64_t frames)
{
    /* The last frames are rendered, for what the modulators and the hi-hat remember of them. */
    int16_t unheard[2];
    const size_t rendered = frames < 2 ? (size_t)frames : 2;
    const uint64_t target = chip->frame + (frames - rendered);
    for (uint32_t n = 0; n < OPLL_OPERATORS; n++) {
        const opll_settings settings = opll_steady_settings_of(&chip->registers, n);
        chip->phases[n] += phase_travel(&settings, target) - phase_travel(&settings, chip->frame);
        chip->phases[n] &= OPLL_PHASE_MASK;
    }
    chip->frame = target;
    opll_render(chip, scratch, &(chip_job){.samples = unheard, .frames = rendered});
}

chip_voice opll_voice(const opll_chip *chip, uint32_t index)
{
    static const uint8_t drums[] = {OPLL_BASS_DRUM, OPLL_SNARE, OPLL_TOM, OPLL_CYMBAL, OPLL_HI_HAT};
    const bool is_drum = index >= CHIP_BASS_DRUM;
    const uint32_t n = is_drum ? drums[index - CHIP_BASS_DRUM] : opll_carrier_of(index);
    const opll_settings settings = opll_steady_settings_of(&chip->registers, n);
    if (settings.voice != index)
        return (chip_voice){.attenuation = CHIP_SILENT};
    const uint32_t level = chip->envelopes[n].level, sum = level + settings.attenuation;
    const uint32_t capped = sum < OPLL_SILENT_LEVEL ? sum : OPLL_SILENT_LEVEL;
    return (chip_voice){
        .pitch = 2 * opll_fnum(&settings) << settings.block,
        .attenuation = (uint16_t)(level == OPLL_SILENT_LEVEL ? CHIP_SILENT : 2 * capped),
        .operators = settings.modulated ? 2 : 1,
        .instrument = is_drum ? 0 : opll_instrument(&chip->registers, index),
        .key = settings.key,
        .left = true,
        .right = true,
    };
}
