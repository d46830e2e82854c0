#include "src/attach/dosbox/governor.h"

#include <string.h>

enum { RULED_OUT = UINT8_MAX, CERTAIN_AFTER = 16 };

/* The counter grows by the charge, or by more if the guest has used another port meanwhile. */
static void judge(governor_search *search, size_t word, uint64_t growth, int64_t cycles)
{
    if (growth < (uint64_t)cycles || growth > INT32_MAX)
        search->matches[word] = RULED_OUT;
    else if (growth == (uint64_t)cycles && search->matches[word] < CERTAIN_AFTER)
        search->matches[word]++;
}

int64_t *governor_watch(governor_search *search, address_range area, uint64_t ms, int64_t cycles)
{
    int64_t *words = pointer_to(area.start);
    const size_t room = (area.end - area.start) / sizeof *words;
    const size_t count = room < GOVERNOR_MOST_WORDS ? room : GOVERNOR_MOST_WORDS;

    /* The governor clears the counter between milliseconds. One pair of accesses in each is enough
     * to look at, which keeps the search cheap however long it lasts. */
    if (ms != search->ms || search->accesses == 0) {
        search->ms = ms;
        search->accesses = 1;
        memcpy(search->before, words, count * sizeof *words);
        return NULL;
    }
    if (search->accesses++ > 1 || cycles <= 0) {
        search->accesses = 2;
        return NULL;
    }

    size_t survivors = 0, survivor = 0;
    for (size_t i = 0; i < count; i++) {
        judge(search, i, (uint64_t)words[i] - (uint64_t)search->before[i], cycles);
        if (search->matches[i] != RULED_OUT) {
            survivors++;
            survivor = i;
        }
    }
    return survivors == 1 && search->matches[survivor] == CERTAIN_AFTER ? &words[survivor] : NULL;
}
