/* opl388 install and uninstall: the drop-in, for each DOSBox below a folder. */
#include "src/cli/install/install.h"

#include <conio.h>
#include <errno.h>
#include <stdlib.h>

#include <windows.h>

#include "src/attach/windows_names.h"
#include "src/cli/install/swap.h"
#include "src/cli/system/files.h"
#include "src/cli/system/process.h"

/* Not beside opl388.exe, or unpacking the zip in DOSBox's folder would overwrite the original. */
#define DROP_IN_IN_ZIP "drop-in\\" WINDOWS_DROP_IN

typedef struct install_job {
    disk_path drop_in_path;
    file_bytes drop_in;
    uint32_t done, failed, refused; /* folders, below one that the user named */
} install_job;

static void count(install_job *job, bool worked)
{
    job->done += worked;
    job->failed += !worked;
    fflush(stdout);
}

static void install_in(void *context, const dosbox_folder *folder)
{
    install_job *job = context;
    const dosbox_identity *identity = &folder->identity;
    if (identity->objection) {
        job->refused++;
        cli_fail(folder->program.text, "this %s%s is left unchanged: %s.",
                 identity->version[0] ? "DOSBox " : "file", identity->version, identity->objection);
    } else if (folder->program.text[0]) {
        count(job, swap_in(folder, job->drop_in, job->drop_in_path.text));
    }
}

static void uninstall_from(void *job, const dosbox_folder *folder)
{
    count(job, swap_out(folder));
}

/* cmd.exe reads "C:\Game\" as C:\Game", and a program stands for its folder. */
static disk_path folder_meant(const char *operand)
{
    disk_path path = disk_join("", operand);
    path.text[strcspn(path.text, "\"")] = '\0';
    if (file_info_at(path.text).kind != FILE_PLAIN || !install_is_target(path.text))
        return path;
    path.text[path_last_name(path.text) - path.text] = '\0';
    return path.text[0] ? path : (disk_path){"."};
}

/* A DOSBox that is refused is no failure if another below the same folder is served. */
static bool visit_below(install_job *job, const char *operand, dosbox_visitor *visit)
{
    const disk_path folder = folder_meant(operand);
    const file_kind kind = file_info_at(folder.text).kind;
    job->done = job->failed = job->refused = 0;
    if (kind != FILE_FOLDER)
        cli_fail(operand, "%s", kind == FILE_MISSING ? strerror(errno) : "it is not a folder");
    else if (!search_for_dosbox(folder.text, visit, job))
        cli_fail(operand, "cannot read this folder: %s", strerror(errno));
    else if (job->done + job->failed + job->refused == 0)
        cli_fail(operand, "there is no DOSBox in this folder, or up to %d levels below it.",
                 SEARCH_DEEPEST);
    return job->done > 0 && job->failed == 0;
}

static cli_status visit_all(install_job *job, const cli_request *request, dosbox_visitor *visit)
{
    /* Two installers take turns. Windows releases the mutex when this one ends. */
    WaitForSingleObject(CreateMutexW(NULL, FALSE, L"opl388-install"), INFINITE);
    cli_status status = CLI_OK;
    for (size_t i = 0; i < request->input_count; i++)
        if (!visit_below(job, request->inputs[i], visit))
            status = CLI_FAILED;
    return status;
}

static int install(const cli_request *request)
{
    install_job job = {.drop_in_path = disk_join(disk_own_folder().text, DROP_IN_IN_ZIP)};
    const bool has_drop_in = disk_read(job.drop_in_path.text, &job.drop_in) &&
                             identify_library(job.drop_in) == LIBRARY_DROP_IN;
    const cli_status status =
        has_drop_in ? visit_all(&job, request, install_in)
                    : cli_fail(job.drop_in_path.text, "it is missing or damaged. Unpack the whole "
                                                      "zip, and run opl388.exe from there.");
    free(job.drop_in.bytes);
    return status;
}

static int uninstall(const cli_request *request)
{
    return visit_all(&(install_job){0}, request, uninstall_from);
}

bool install_is_target(const char *path)
{
    const char *ending = strrchr(path, '.');
    return file_info_at(path).kind == FILE_FOLDER || (ending && _stricmp(ending, ".exe") == 0);
}

void install_keep_window_open(void)
{
    DWORD sharers[2];
    if (GetConsoleProcessList(sharers, 2) != 1 || !process_is_terminal(stdin) ||
        !process_is_terminal(stdout))
        return;
    fflush(stderr);
    puts("\nPress a key to close this window.");
    fflush(stdout);
    _getch();
}

const cli_command cli_install = {
    .name = "install",
    .usage = "FOLDER...",
    .summary = "Give the card to the DOSBox in a game's folder",
    .details = "Finds each DOSBox 0.74 in or below FOLDER, keeps its " WINDOWS_DROP_IN
               " as " WINDOWS_ORIGINAL ", and puts the drop-in in its place. Dropping a folder on "
               "opl388.exe does the same. It is safe to repeat, as after a store has updated the "
               "game.",
    .operands = CLI_MANY_INPUTS,
    .run = install,
};

const cli_command cli_uninstall = {
    .name = "uninstall",
    .usage = "FOLDER...",
    .summary = "Put a game's DOSBox back as it was",
    .details = "Restores the original " WINDOWS_DROP_IN " of each DOSBox in or below FOLDER, and "
               "deletes " WINDOWS_LOG ". Your opl388.conf and recordings stay.",
    .operands = CLI_MANY_INPUTS,
    .run = uninstall,
};
