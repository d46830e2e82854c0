#define _GNU_SOURCE
#include "src/cli/run/advice.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/attach/system.h"

static bool has_dos_extension(const char *program)
{
    const char *dot = strrchr(program, '.');
    return dot &&
           (!strcasecmp(dot, ".com") || !strcasecmp(dot, ".exe") || !strcasecmp(dot, ".bat"));
}

static bool is_linux_program(const char *path)
{
    char start[4] = "";
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file >= 0) {
        (void)!read(file, start, sizeof start);
        close(file);
    }
    return memcmp(start, "\177ELF", 4) == 0 || memcmp(start, "#!", 2) == 0;
}

/* It looks where execvp() would. */
static bool finds_linux_program(const char *program)
{
    if (strchr(program, '/'))
        return is_linux_program(program);
    for (const char *folder = getenv("PATH"); folder; folder = strchr(folder, ':')) {
        char path[ATTACH_PATH_SIZE];
        folder += *folder == ':';
        snprintf(path, sizeof path, "%.*s/%s", (int)strcspn(folder, ":"), folder, program);
        if (is_linux_program(path))
            return true;
    }
    return false;
}

cli_status run_check_program(const char *program)
{
    if (!has_dos_extension(program) || finds_linux_program(program))
        return CLI_OK;
    return cli_fail(program,
                    "this is a DOS program, so it needs a PC: use 'opl388 run -- dosbox %s', or "
                    "for a small music program 'opl388 play %s'",
                    program, program);
}

/* A path reaches hosts behind wrappers that close their files, and this leaves nothing on disk. */
int run_open_report(void)
{
    const int report = memfd_create(ATTACH_REPORT_NAME, MFD_CLOEXEC);
    char path[sizeof "/proc/-2147483648/fd/-2147483648"];
    snprintf(path, sizeof path, "/proc/%d/fd/%d", getpid(), report);
    setenv(ATTACH_REPORT_VARIABLE, path, 1);
    return report;
}

static const char *cause_of_no_card(const char *news, int wait_status)
{
    if (strchr(news, ATTACH_REFUSED))
        return "the host failed the check that is named above";
    if (strchr(news, ATTACH_DOSBOX_HAS_NO_FM))
        return "DOSBox has FM turned off (see its oplmode, or use --card)";
    if (strchr(news, ATTACH_IN_DOSBOX))
        return "DOSBox ended before it had started its machine; its own messages may say why";
    if (!WIFEXITED(wait_status) || WEXITSTATUS(wait_status) != 0)
        return "it failed without having asked for one";
    return "not a recognised host (a DOSBox, or a program that asks for the FM ports)";
}

void run_explain_report(int report, const char *program, int wait_status)
{
    char news[ATTACH_REPORT_SIZE] = "";
    (void)!pread(report, news, sizeof news - 1, 0);
    if (!strchr(news, ATTACH_HAS_CARD))
        cli_warn(program, "no card appeared, so nothing was changed or recorded: %s",
                 cause_of_no_card(news, wait_status));
}
