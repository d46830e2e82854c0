/* opl388 doctor: says what a program looked for, what went wrong, and which option helps. */
#include "config.h"

#include "src/cli/doctor/observer.h"
#include "src/cli/input.h"
#include "src/cli/progress.h"
#ifdef HAVE_PC
#include "src/pc/pc.h"
#endif

static bool program_has_ended(const media_player *player)
{
#ifdef HAVE_PC
    const pc_machine *const pc = media_machine(player);
    return pc && pc_status_of(pc) == PC_ENDED;
#else
    (void)player;
    return false;
#endif
}

static void print_summary(const cli_input *input, const analysis *self)
{
    cli_print_text(stdout, input->name);
    printf(": %.3f s on card %s, with %s%s\n", media_length(input->player),
           opl388_model_name(self->config.model),
           self->config.model == OPL388_SBPRO1 ? "two of the " : "a ", analysis_chip_name(self));
    printf("Register writes: %llu. Notes: %llu.\n", (unsigned long long)self->writes,
           (unsigned long long)self->notes);
}

/* Says that there were no notes, unless a trouble explains it, so that silence never looks healthy.
 */
static void explain_silence(analysis *self)
{
    if (self->notes > 0 || findings_have(&self->found, FINDING_TROUBLE) ||
        findings_have(&self->found, FINDING_SUSPECT))
        return;
    finding_say(findings_add(&self->found, (finding_id){FINDING_REMARK, "silence", 0}, 0),
                "%s If music was expected, choose AdLib or Sound Blaster in the program's setup.",
                self->writes ? "No note is played." : "Nothing is written to the chip.");
}

static cli_status examine(const cli_request *request, const album_track *track)
{
    cli_input input;
    media_settings settings = request->settings;
    settings.silent = settings.skip_levelling = true;
    if (!cli_input_open(&input, track, request, &settings))
        return CLI_FAILED;
    analysis *const self = analysis_create(input.player, &request->settings);
    if (!self) {
        cli_input_close(&input);
        return cli_fail(NULL, "%s", opl388_explain(OPL388_NO_MEMORY));
    }
    cli_warn_of_other_cards(input.name, input.player);
    media_observe(input.player, observer_take_access, self);
    progress_run(input.player);
    observer_finish(self, media_end_cycle(input.player), program_has_ended(input.player));
    explain_silence(self);

    print_summary(&input, self);
    findings_print(&self->found, self->notes > self->mute_notes);
    fflush(stdout);
    analysis_destroy(self);
    return cli_input_close(&input);
}

static int run(const cli_request *request)
{
    cli_tracks tracks;
    if (!cli_tracks_open(&tracks, request))
        return CLI_FAILED;
    cli_status status = CLI_OK;
    for (size_t i = 0; i < tracks.list.count; i++) {
        fputs(i > 0 ? "\n" : "", stdout);
        if (examine(request, &tracks.list.tracks[i]) != CLI_OK)
            status = CLI_FAILED;
    }
    cli_tracks_close(&tracks);
    return status;
}

const cli_command cli_doctor = {
    .name = "doctor",
    .usage = "IN [FLAG...] [-- ARGUMENT...]",
    .summary = "Explain why a game's music is missing or wrong",
    .details =
        "Says which probes a program ran and how each ended, and names each trouble with its "
        "time and the flag that cures it. IN is a trace from 'opl388 run --trace', a capture "
        "or a DOS program. Give the flag to run, render or play; given here, it shows what "
        "is left.",
    .operands = CLI_ONE_INPUT,
    .shared_flags = CLI_CARD | CLI_INPUT | CLI_OPTIONS,
    .run = run,
};
