/* `opl388 run`: turns its flags into the drop-in's variables, checks them, and runs a program. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/attach/settings.h"
#include "src/cli/run/advice.h"
#include "src/cli/run/preload.h"
#include "src/cli/run/program.h"

/* Each of these flags has the name of its setting. The first two name files. */
enum { TRACE_FLAG, WAV_FLAG, OUTPUTS, BANNER_FLAG = OUTPUTS, TITLE_FLAG, FLAGS };

/* ---- The card and its options --------------------------------------------------------------- */

static void export_setting(const char *name, const char *text)
{
    setenv(settings_variable_for(name).name, text, 1);
}

static void export_settings(const cli_request *request)
{
    if (request->settings.choose_model)
        export_setting("card", opl388_model_name(request->settings.model));
    for (size_t i = 0; i < request->settings.option_count; i++)
        export_setting(request->options[i].name, request->option_texts[i]);
    for (size_t i = OUTPUTS; i < FLAGS; i++)
        if (request->flags[i])
            export_setting(cli_run.flags[i].name, request->flags[i]);
}

/* An empty variable counts as unset. */
static const char *variable(const char *name)
{
    const char *text = getenv(name);
    return text && *text ? text : NULL;
}

static void complain(const void *command, const char *problem)
{
    cli_misuse(command, "%s", problem);
}

/* The user may have set variables too, and a host would only warn of a bad one. */
static cli_status check_settings(void)
{
    settings_list list = {0};
    const bool all_good = settings_add_variables(&list, variable, complain, &cli_run);
    settings_free(&list);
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
static cli_status export_absolute(const char *name, const char *path)
{
    char *folder = *path == '/' ? NULL : getcwd(NULL, 0);
    char *absolute;
    if ((*path != '/' && !folder) ||
        asprintf(&absolute, "%s%s%s", folder ? folder : "", folder ? "/" : "", path) < 0) {
        free(folder);
        return cli_fail(path, "%s", strerror(errno));
    }
    export_setting(name, absolute);
    free(absolute);
    free(folder);
    return CLI_OK;
}

static cli_status prepare_output(output *file, const char *name)
{
    if (!*file->path || strcmp(file->path, "-") == 0)
        return cli_misuse(&cli_run, "a recording needs the name of a file, not '%s'", file->path);
    const int error = try_output(file);
    return error ? cli_fail(file->path, "cannot record here: %s", strerror(error))
                 : export_absolute(name, file->path);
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
        const char *name = cli_run.flags[i].name;
        files[i].path =
            request->flags[i] ? request->flags[i] : variable(settings_variable_for(name).name);
        if (files[i].path)
            status = prepare_output(&files[i], name);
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

static int run(const cli_request *request)
{
    export_settings(request);
    cli_status status = run_check_program(request->arguments[0]);
    if (status == CLI_OK)
        status = check_settings();
    if (status == CLI_OK)
        status = prepare_outputs(request);
    if (status == CLI_OK)
        status = run_preload();
    if (status != CLI_OK)
        return (int)status;

    const int report = run_open_report();
    if (report < 0)
        return (int)cli_fail(NULL, "cannot make a memory file: %s", strerror(errno));
    int wait_status;
    if (run_program(request->arguments, &wait_status) != CLI_OK)
        return CLI_FAILED;
    run_explain_report(report, request->arguments[0], wait_status);
    return run_end_likewise(wait_status);
}

const cli_command cli_run = {
    .name = "run",
    .usage = "[FLAG...] -- PROGRAM [ARGUMENT...]",
    .summary = "Run DOSBox, or a Linux program, with the card in it",
    .details = "Runs PROGRAM with the drop-in loaded, and exits as it does. DOSBox 0.74, and Linux "
               "programs that use the FM ports themselves, then play through this card. In DOSBox "
               "the card follows DOSBox's own settings unless --card is given. Each flag is also a "
               "variable, such as OPL388_READ_COST for --read-cost, and a line of opl388.conf.",
    .operands = CLI_PROGRAM,
    .shared_flags = CLI_CARD | CLI_OPTIONS,
    .flags = {[TRACE_FLAG] = {"trace", "FILE", "Record every access to the card's ports.", 0},
              [WAV_FLAG] = {"wav", "FILE", "Record the card's sound alone, by emulated time.", 0},
              [BANNER_FLAG] = {"banner", "on|off",
                               "Print a line that names the host and the card (on).", 0},
              [TITLE_FLAG] = {"title", "on|off", "Name the card in DOSBox's title bar (on).", 0}},
    .run = run,
};
