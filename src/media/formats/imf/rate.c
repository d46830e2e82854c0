#include "src/media/formats/imf/rate.h"

#include <string.h>

#include "src/common/words.h"
#include "src/media/path.h"

enum { KEEN_HZ = 560, WOLFENSTEIN_HZ = 700, LONGEST_TEXT = 255 };

/* The titles that id's editor, Muse, left in Wolfenstein 3D's and Spear of Destiny's songs. */
static const char *const wolfenstein_titles[] = {
    "12th",     "copypro",  "corner",   "dungeon",  "endlevel", "funkyou",  "getout",
    "getthem",  "gimmefan", "goingaft", "headache", "hitlwltz", "introcw3", "nazinor",
    "naziomi",  "nazirap",  "pacman",   "pow",      "pregnant", "roster",   "salute",
    "searchn",  "suspense", "twelfth",  "ultimate", "urahero",  "vicmarch", "victors",
    "warmarch", "warmrch1", "wonderin", "xaward",   "xdeath",   "xevil",    "xfunkie",
    "xgetyou",  "xjaznazi", "xputit",   "xtheend",  "xtiptoe",  "xtower2",  "zerohour"};

/* The games that use Wolfenstein 3D's rate, as a tag may name them. */
static const char *const wolfenstein_games[] = {"wolfenstein", "wolf3d",    "spearofdestiny",
                                                "blakestone",  "corridor7", "operationbodycount"};

typedef struct plain_text {
    char letters[LONGEST_TEXT + 1];
} plain_text;

/* Keeps only the letters and digits, in lower case. */
static plain_text simplify(const char *text)
{
    plain_text plain = {""};
    for (size_t length = 0; *text && length < LONGEST_TEXT; text++) {
        const char letter = word_lower_case(*text);
        if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9'))
            plain.letters[length++] = letter;
    }
    return plain;
}

static bool tells_of_wolfenstein(const media_tag *tag)
{
    const plain_text text = simplify(tag->text);
    for (size_t i = 0; i < sizeof wolfenstein_games / sizeof wolfenstein_games[0]; i++)
        if (strstr(text.letters, wolfenstein_games[i]))
            return true;
    for (size_t i = 0; i < sizeof wolfenstein_titles / sizeof wolfenstein_titles[0]; i++)
        if (strcmp(tag->key, "title") == 0 && strcmp(text.letters, wolfenstein_titles[i]) == 0)
            return true;
    return false;
}

uint32_t imf_guess_rate(const char *name, const media_description *description)
{
    for (size_t i = 0; i < description->tag_count; i++)
        if (tells_of_wolfenstein(&description->tags[i]))
            return WOLFENSTEIN_HZ;
    return path_has_extension(name, ".wlf") ? WOLFENSTEIN_HZ : KEEN_HZ;
}
