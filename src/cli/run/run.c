/* `opl388 run`: turns its flags into the drop-in's variables, checks them, and runs a program. */
#define _GNU_SOURCE
#include "src/cli/run/run.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/attach/settings.h"

enum { TRACE_FLAG, WAV_FLAG, OUTPUTS };

static const char *const output_variables[OUTPUTS] = {DROPIN_TRACE, DROPIN_WAV};

/* ---- The card and its options --------------------------------------------------------------- */

static void export_settings(const cli_request *request)
{
    if (request->settings.choose_model)
        setenv(DROPIN_CARD, opl388_model_name(request->settings.model), 1);
    for (size_t i = 0; i < request->settings.option_count; i++)
        setenv(dropin_variable_for(request->options[i].name).name, request->option_texts[i], 1);
}

static void complain(const char *problem)
{
    cli_misuse(&cli_run, "%s", problem);
}

/* The user may have set variables too, and a host would only warn of a bad one. */
static cli_status check_settings(void)
{
    opl388_config config = {.clock_hz = 1};
    if (dropin_setting(DROPIN_CARD) && !dropin_read_model(&config.model, complain))
        return CLI_BAD_USAGE;
    opl388_card *card;
    const opl388_result result = opl388_create(&config, &card);
    if (result != OPL388_OK)
        return cli_fail(NULL, "%s", opl388_explain(result));
    const bool all_good = dropin_apply_options(card, complain);
    opl388_destroy(card);
    return all_good ? CLI_OK : CLI_BAD_USAGE;
}

/* ---- Recordings ----------------------------------------------------------------------------- */

typedef struct output {
    const char *path;
    struct stat status;
    char *trial; /* the file that was made only to see that it can be */
} output;

/* Returns 0 if it can be written, or an errno. A file that exists is not touched. */
static int try_output(output *file)
{
    if (stat(file->path, &file->status) == 0)
        return S_ISDIR(file->status.st_mode) ? EISDIR : access(file->path, W_OK) == 0 ? 0 : errno;
    const int trial = open(file->path, O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (trial < 0)
        return errno;
    fstat(trial, &file->status);
    close(trial);
    file->trial = realpath(file->path, NULL);
    return 0;
}

/* The program may change its folder before it opens the file. */
static cli_status export_absolute(const char *variable, const char *path)
{
    char *folder = *path == '/' ? NULL : getcwd(NULL, 0);
    char *absolute;
    if ((*path != '/' && !folder) ||
        asprintf(&absolute, "%s%s%s", folder ? folder : "", folder ? "/" : "", path) < 0) {
        free(folder);
        return cli_fail(path, "%s", strerror(errno));
    }
    setenv(variable, absolute, 1);
    free(absolute);
    free(folder);
    return CLI_OK;
}

static cli_status prepare_output(output *file, const char *variable)
{
    if (!*file->path || strcmp(file->path, "-") == 0)
        return cli_misuse(&cli_run, "a recording needs the name of a file, not '%s'", file->path);
    const int error = try_output(file);
    return error ? cli_fail(file->path, "cannot record here: %s", strerror(error))
                 : export_absolute(variable, file->path);
}

static bool is_one_file(const struct stat *one, const struct stat *other)
{
    return S_ISREG(one->st_mode) && one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static cli_status prepare_outputs(const cli_request *request)
{
    output files[OUTPUTS] = {0};
    cli_status status = CLI_OK;
    for (size_t i = 0; i < OUTPUTS && status == CLI_OK; i++) {
        files[i].path = request->flags[i] ? request->flags[i] : dropin_setting(output_variables[i]);
        if (files[i].path)
            status = prepare_output(&files[i], output_variables[i]);
    }
    if (status == CLI_OK && is_one_file(&files[TRACE_FLAG].status, &files[WAV_FLAG].status))
        status = cli_misuse(&cli_run, "the trace and the WAV need a file each");
    for (size_t i = 0; i < OUTPUTS; i++) {
        if (files[i].trial)
            unlink(files[i].trial);
        free(files[i].trial);
    }
    return status;
}

/* ---- Hearing from the drop-in --------------------------------------------------------------- */

/* A path reaches hosts behind wrappers that close their files, and this one leaves nothing behind.
 */
static int open_report(void)
{
    const int report = memfd_create(DROPIN_REPORT_NAME, MFD_CLOEXEC);
    char path[sizeof "/proc/-2147483648/fd/-2147483648"];
    snprintf(path, sizeof path, "/proc/%d/fd/%d", getpid(), report);
    setenv(DROPIN_REPORT, path, 1);
    return report;
}

static void say_if_no_card(int report, const char *program)
{
    if (dropin_was_told(report, DROPIN_HAS_CARD))
        return;
    cli_warn(program, "no card appeared, so nothing was changed or recorded: %s",
             dropin_was_told(report, DROPIN_DOSBOX_HAS_NO_FM)
                 ? "DOSBox has FM turned off (see its oplmode, or use --card)"
                 : "not a recognised host (DOSBox 0.74, or a program that asks for the FM ports)");
}

static int run(const cli_request *request)
{
    export_settings(request);
    cli_status status = check_settings();
    if (status == CLI_OK)
        status = prepare_outputs(request);
    if (status == CLI_OK)
        status = run_preload();
    if (status != CLI_OK)
        return (int)status;

    const int report = open_report();
    if (report < 0)
        return (int)cli_fail(NULL, "cannot make a memory file: %s", strerror(errno));
    int wait_status;
    if (run_program(request->arguments, &wait_status) != CLI_OK)
        return CLI_FAILED;
    say_if_no_card(report, request->arguments[0]);
    return run_end_likewise(wait_status);
}

const cli_command cli_run = {
    .name = "run",
    .usage = "[FLAG...] -- PROGRAM [ARGUMENT...]",
    .summary = "Run DOSBox, or a Linux program, with the card in it",
    .details = "Runs PROGRAM with the drop-in loaded, and exits as it does. DOSBox 0.74, and Linux "
               "programs that use the FM ports themselves, then play through this card. In DOSBox "
               "the card follows DOSBox's own settings unless --card is given. Each flag is also a "
               "variable, such as OPL388_READ_COST for --read-cost.",
    .operands = CLI_PROGRAM,
    .shared_flags = CLI_CARD | CLI_OPTIONS,
    .flags = {[TRACE_FLAG] = {"trace", "FILE", "Record every access to the card's ports.", 0},
              [WAV_FLAG] = {"wav", "FILE", "Record the card's sound alone, by emulated time.", 0}},
    .run = run,
};
