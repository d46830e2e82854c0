/* The fonts, and text that they do not cover. */
#include "config.h"

#include <string.h>

#include "libretro/player/picture/canvas.h"
#include "libretro/player/picture/glyphs.h"
#include "src/common/codepage.h"
#include "src/common/text.h"
#include "tests/support/unit.h"

static canvas picture;

static void assert_tidy(const font_strip *strip, size_t width, size_t height)
{
    for (; strip->characters; strip++) {
        size_t count = 0;
        for (const char *text = strip->characters; *text; count++)
            assert_int_not_equal(utf8_take(&text), TEXT_REPLACEMENT);
        for (size_t y = 0; y < height; y++)
            assert_int_equal(strlen(strip->rows[y]), count * (width + 1) - 1);
    }
}

static void the_strips_are_well_formed(void **unused)
{
    (void)unused;
    assert_tidy(large_strips, LARGE_WIDTH, LARGE_HEIGHT);
    assert_tidy(small_strips, SMALL_WIDTH, SMALL_HEIGHT);
    assert_true(picture.large.count <= MOST_GLYPHS);
    for (size_t i = 1; i < picture.large.count; i++)
        assert_true(picture.large.glyphs[i - 1].code < picture.large.glyphs[i].code);
}

#ifdef HAVE_PC
static void every_character_of_the_code_page_has_its_own_glyph(void **unused)
{
    (void)unused;
    for (int character = 0; character < 256; character++) {
        const glyph *shape = font_find(&picture.large, cp437_to_unicode((uint8_t)character));
        assert_non_null(shape);
        for (int other = 0; other < character && shape->code != ' '; other++) {
            const glyph *earlier = font_find(&picture.large, cp437_to_unicode((uint8_t)other));
            if (memcmp(shape->rows, earlier->rows, sizeof shape->rows) == 0)
                fail_msg("%02x looks like %02x", character, other);
        }
    }
}
#endif

static void assert_drawn_as(const char *text, const char *plain)
{
    memset(picture.pixels, 0, sizeof picture.pixels);
    draw_text(&picture, 0, 0, LARGE_TEXT, 1, text);
    draw_text(&picture, 0, LARGE_HEIGHT, LARGE_TEXT, 1, plain);
    assert_memory_equal(picture.pixels[0], picture.pixels[LARGE_HEIGHT],
                        LARGE_HEIGHT * sizeof picture.pixels[0]);
}

static void other_scripts_degrade_gracefully(void **unused)
{
    (void)unused;
    assert_drawn_as("“Ｓｔａｇｅ　１” – it’s", "\"Stage 1\" - it's");
    assert_drawn_as("Ys 戦闘曲 II", "Ys □ II");
    assert_drawn_as("caf\xe9 \xf0\x9f", "caf□ □");
    assert_true(font_can_show(&picture.large, "Dvořák, Tōhō, Ærø"));
    assert_false(font_can_show(&picture.large, "戦闘のテーマ 2"));
    assert_false(font_can_show(&picture.large, "  "));
}

static void long_text_stays_in_its_place(void **unused)
{
    enum { RIGHT = 100 };
    static const rgb blank[PICTURE_WIDTH - RIGHT];
    (void)unused;
    memset(picture.pixels, 0, sizeof picture.pixels);
    assert_in_range(draw_text_within(&picture, 0, RIGHT, 0, HUGE_TEXT, 1, "Much too long a title"),
                    RIGHT - 20, RIGHT);
    for (int y = 0; y < 2 * LARGE_HEIGHT; y++)
        assert_memory_equal(&picture.pixels[y][RIGHT], blank, sizeof blank);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_strips_are_well_formed),
#ifdef HAVE_PC
        cmocka_unit_test(every_character_of_the_code_page_has_its_own_glyph),
#endif
        cmocka_unit_test(other_scripts_degrade_gracefully),
        cmocka_unit_test(long_text_stays_in_its_place),
    };
    canvas_init(&picture);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
