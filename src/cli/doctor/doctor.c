/* opl388 doctor: says what a program looked for, what went wrong, and which option helps. */
#include "config.h"

#include "src/cli/doctor/analysis.h"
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

static void print_summary(const cli_input *input, const exam *test)
{
    cli_print_text(stdout, input->name);
    printf(": %.3f s on card %s, with %s%s\n", media_length(input->player),
           opl388_model_name(test->config.model),
           test->config.model == OPL388_SBPRO1 ? "two of the " : "a ", exam_chip_name(test));
    printf("Register writes: %llu. Notes: %llu.\n", (unsigned long long)test->writes,
           (unsigned long long)test->notes);
}

/* Silence that nothing else explains must not pass for health. */
static void explain_silence(exam *test)
{
    if (test->notes > 0 || findings_have(&test->found, FINDING_TROUBLE) ||
        findings_have(&test->found, FINDING_SUSPECT))
        return;
    finding_say(findings_add(&test->found, (finding_id){FINDING_REMARK, "silence", 0}, 0),
                "%s If music was expected, choose AdLib or Sound Blaster in the program's setup.",
                test->writes ? "No note is played." : "Nothing is written to the chip.");
}

static cli_status examine(const cli_request *request, const album_track *track)
{
    cli_input input;
    media_settings settings = request->settings;
    settings.silent = settings.skip_levelling = true;
    if (!cli_input_open(&input, track, request, &settings))
        return CLI_FAILED;
    exam *const test = exam_create(media_describe(input.player), &request->settings);
    if (!test) {
        cli_input_close(&input);
        return cli_fail(NULL, "%s", opl388_explain(OPL388_NO_MEMORY));
    }
    media_observe(input.player, exam_observe, test);
    progress_run(input.player);
    exam_finish(test, media_end_cycle(input.player), program_has_ended(input.player));
    explain_silence(test);

    print_summary(&input, test);
    findings_print(&test->found, test->notes > 0);
    fflush(stdout);
    exam_destroy(test);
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
