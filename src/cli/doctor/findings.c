#include "src/cli/doctor/findings.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "src/cli/cli.h"

enum { TEXT_COLUMN = 14 };

finding *findings_add(findings *all, finding_id id, double seconds)
{
    finding *same = NULL, *latest = NULL;
    size_t on_topic = 0;
    for (finding *one = all->list; one < all->list + all->count && !same; one++) {
        if (one->id.section != id.section || strcmp(one->id.topic, id.topic) != 0)
            continue;
        on_topic++;
        latest = one;
        same = one->id.key == id.key ? one : NULL;
    }
    if (!same && on_topic < MOST_ON_A_TOPIC && all->count < MOST_FINDINGS) {
        all->list[all->count] = (finding){id, seconds, seconds, .count = 1};
        return &all->list[all->count++];
    }
    if (latest) {
        latest->count++;
        latest->last_seconds = seconds;
        latest->has_others |= !same;
    }
    return NULL;
}

void finding_say(finding *one, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (one)
        vsnprintf(one->text, sizeof one->text, format, arguments);
    va_end(arguments);
}

void finding_cure(finding *one, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (one)
        vsnprintf(one->cure, sizeof one->cure, format, arguments);
    va_end(arguments);
}

bool findings_have(const findings *all, finding_section section)
{
    for (size_t i = 0; i < all->count; i++) {
        if (all->list[i].id.section == section)
            return true;
    }
    return false;
}

static int by_time(const void *left, const void *right)
{
    const finding *const a = left, *const b = right;
    if (a->first_seconds != b->first_seconds)
        return a->first_seconds < b->first_seconds ? -1 : 1;
    return strcmp(a->text, b->text);
}

static void print_finding(const finding *one)
{
    printf("%10.3f s  ", one->first_seconds);
    cli_print_wrapped(stdout, one->text, TEXT_COLUMN);
    if (one->count > 1)
        printf("%*s(%llu times%s, the last at %.3f s)\n", TEXT_COLUMN, "",
               (unsigned long long)one->count, one->has_others ? " with others like it" : "",
               one->last_seconds);
    if (one->cure[0]) {
        printf("%*s", TEXT_COLUMN, "Cure:  ");
        cli_print_wrapped(stdout, one->cure, TEXT_COLUMN);
    }
}

/* Returns whether it had anything to print. */
static bool print_section(const findings *all, finding_section section, const char *heading)
{
    bool any = false;
    for (const finding *one = all->list; one < all->list + all->count; one++) {
        if (one->id.section != section)
            continue;
        if (!any)
            printf("\n%s\n", heading);
        any = true;
        print_finding(one);
    }
    return any;
}

static bool is_known_trouble(const findings *all, finding_id id)
{
    for (const finding *one = all->list; one < all->list + all->count; one++) {
        if (one->id.section == FINDING_TROUBLE && one->id.key == id.key &&
            strcmp(one->id.topic, id.topic) == 0)
            return true;
    }
    return false;
}

void findings_print(findings *all, bool played_notes)
{
    for (finding *one = all->list; one < all->list + all->count; one++) {
        if (one->id.section == FINDING_SUSPECT && !played_notes && !is_known_trouble(all, one->id))
            one->id.section = FINDING_TROUBLE;
    }
    qsort(all->list, all->count, sizeof *all->list, by_time);
    if (!print_section(all, FINDING_PROBE, "Probes"))
        puts("\nNo probe was seen.");
    print_section(all, FINDING_REMARK, "Remarks");
    if (!print_section(all, FINDING_TROUBLE, "Troubles"))
        puts("\nNo trouble found.");
}
