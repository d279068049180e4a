#include "poser/ui/font.h"

#include "base/array.h"
#include "base/utf8.h"
#include "io/file.h"
#include "poser/ui/strokes.h"

#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_truetype.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A glyph is kept for each third of a pixel at which it can start, so that spacing is even.
enum { PHASES = 3, CACHE_SIZE = 4096, MAX_FONT_BYTES = 64 << 20 };
enum { REGULAR, BOLD, MOST_FACES = 32, MOST_GLYPHS = 512 };

typedef struct face {
    stbtt_fontinfo info; // its `data` is NULL when there is no font
    double x_height;     // in the font's own units; 0 for one of the typesetter's
} face;

typedef struct glyph {
    uint32_t key; // the glyph, face, style and phase; 0 when empty
    double scale;
    cb_rect place;
    uint8_t *mask;
} glyph;

struct cb_font {
    face faces[MOST_FACES]; // the first two are our own, and the rest the typesetter's
    cb_typesetter typesetter;
    void *setter;
    glyph cache[CACHE_SIZE];
};

// Sizes are given as the height of an x, which makes different fonts look alike.
static const double x_heights[] = {[CB_TEXT_NORMAL] = 7, [CB_TEXT_BOLD] = 7, [CB_TEXT_SMALL] = 6};
static const double narrowing = 0.96, x_heights_an_em = 1.83;

static const char *const system_fonts[][2] = {
    {"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/dejavu/DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/TTF/DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/truetype/DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/local/share/fonts/dejavu/DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/truetype/noto/NotoSans-Regular.ttf", "NotoSans-Bold.ttf"},
    {"/usr/share/fonts/noto/NotoSans-Regular.ttf", "NotoSans-Bold.ttf"},
    {"/usr/share/fonts/truetype/liberation/LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"},
    {"/usr/share/fonts/liberation-sans/LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"},
    {"/System/Library/Fonts/Supplemental/Verdana.ttf", "Verdana Bold.ttf"},
};

static bool load_face(face *f, const char *path) {
    cb_bytes bytes;
    if (!cb_file_read(path, MAX_FONT_BYTES, &bytes, NULL)) {
        return false;
    }
    int start = bytes.size < 256 ? -1 : stbtt_GetFontOffsetForIndex(bytes.data, 0), top = 0;
    if (start < 0 || !stbtt_InitFont(&f->info, bytes.data, start) ||
        !stbtt_GetCodepointBox(&f->info, 'x', NULL, NULL, NULL, &top) || top <= 0) {
        free(bytes.data);
        *f = (face){0};
        return false;
    }
    f->x_height = top;
    return true;
}

// Returns the path of the regular face, or NULL.
static const char *load_system_font(cb_font *font) {
    for (size_t i = 0; i < CB_COUNT(system_fonts); i++) {
        const char *regular = system_fonts[i][0];
        if (load_face(&font->faces[REGULAR], regular)) {
            char bold[256];
            snprintf(bold, sizeof bold, "%.*s/%s", (int)(strrchr(regular, '/') - regular), regular,
                     system_fonts[i][1]);
            load_face(&font->faces[BOLD], bold);
            return regular;
        }
    }
    return NULL;
}

cb_font *cb_font_create(const char *path, cb_typesetter typesetter) {
    cb_font *font = calloc(1, sizeof *font);
    if (!font) {
        return NULL;
    }
    path = !path ? load_system_font(font) : load_face(&font->faces[REGULAR], path) ? path : NULL;
    font->typesetter = typesetter;
    font->setter = typesetter.open ? typesetter.open(path) : NULL;
    return font;
}

void cb_font_destroy(cb_font *font) {
    if (!font) {
        return;
    }
    for (size_t i = 0; i < CACHE_SIZE; i++) {
        stbtt_FreeBitmap(font->cache[i].mask, NULL);
    }
    free(font->faces[REGULAR].info.data);
    free(font->faces[BOLD].info.data);
    if (font->setter) {
        font->typesetter.close(font->setter);
    }
    free(font);
}

// ---- Measuring ----

// File names need not be UTF-8, so a byte that starts no character stands for the replacement one.
static uint32_t next_character(const char *text, size_t *at) {
    uint32_t code;
    size_t length = cb_utf8_read(text + *at, CB_UTF8_LONGEST, &code);
    *at += length ? length : 1;
    return length == 0 ? CB_REPLACEMENT_CHARACTER : code < ' ' ? ' ' : code;
}

static const face *face_of(const cb_font *font, cb_text_style style) {
    return &font->faces[style == CB_TEXT_BOLD && font->faces[BOLD].info.data ? BOLD : REGULAR];
}

static double stroke_unit(cb_text_style style) {
    return style == CB_TEXT_SMALL ? 1.1 : 1.25;
}

static double advance_of(const cb_font *font, cb_text_style style, uint32_t code) {
    const face *f = face_of(font, style);
    if (!f->info.data) {
        return (code == ' ' ? 3.2 : 5.6) * stroke_unit(style);
    }
    int advance = 0;
    stbtt_GetCodepointHMetrics(&f->info, (int)code, &advance, NULL);
    return advance * narrowing * x_heights[style] / f->x_height;
}

// Latin, Greek, Cyrillic and most signs stand one after another, unless their accents come apart.
static bool is_plain(const face *f, uint32_t code) {
    if (code < 0x7f || !f->info.data) {
        return code <= 0xff || code == 0x2026;
    }
    return (code < 0x300 || (code >= 0x370 && code < 0x590) || (code >= 0x1e00 && code < 0x2c00)) &&
           stbtt_FindGlyphIndex(&f->info, (int)code) != 0;
}

static bool needs_setting(const cb_font *font, cb_text_style style, const char *text,
                          size_t length) {
    for (size_t at = 0; (font->setter || font->typesetter.draw) && at < length;) {
        if (!is_plain(face_of(font, style), next_character(text, &at))) {
            return true;
        }
    }
    return false;
}

static double em_of(cb_text_style style) {
    return x_heights_an_em * x_heights[style];
}

static double set_width(const cb_font *font, const char *text, size_t length, double em) {
    if (!font->setter) {
        return font->typesetter.measure(text, length) * em;
    }
    cb_set_glyph glyphs[MOST_GLYPHS];
    double width = 0;
    for (size_t i = font->typesetter.set(font->setter, text, length, glyphs, MOST_GLYPHS);
         i-- > 0;) {
        width += glyphs[i].advance * em;
    }
    return width;
}

double cb_text_width(const cb_font *font, cb_text_style style, const char *text, size_t length) {
    if (needs_setting(font, style, text, length)) {
        return set_width(font, text, length, em_of(style));
    }
    double width = 0;
    for (size_t at = 0; at < length;) {
        width += advance_of(font, style, next_character(text, &at));
    }
    return width;
}

static size_t start_of_character(const char *text, size_t at) {
    for (int back = 1; back < CB_UTF8_LONGEST && at > 0 && ((unsigned char)text[at] & 0xc0) == 0x80;
         back++) {
        at--;
    }
    return at;
}

size_t cb_text_fit(const cb_font *font, cb_text_style style, const char *text, double width) {
    size_t fits = 0;
    for (size_t most = strlen(text); fits < most;) {
        size_t middle = (fits + most + 1) / 2;
        if (cb_text_width(font, style, text, start_of_character(text, middle)) <= width + 0.01) {
            fits = middle;
        } else {
            most = middle - 1;
        }
    }
    return start_of_character(text, fits);
}

// ---- Painting ----

// Blending in sRGB thins light text on a dark ground. This curve gives the weight back.
static void embolden(uint8_t *mask, size_t size) {
    for (size_t i = 0; i < size; i++) {
        mask[i] = (uint8_t)(mask[i] + mask[i] * (255 - mask[i]) / 640);
    }
}

static const glyph *glyph_of(cb_font *font, const face *f, cb_text_style style, int index,
                             int phase, double scale) {
    uint32_t key =
        (((uint32_t)index * MOST_FACES + (uint32_t)(f - font->faces)) * 3 + style) * PHASES +
        (uint32_t)phase + 1;
    glyph *g = &font->cache[(key * 2654435761u >> 16) % CACHE_SIZE];
    if (g->key == key && g->scale == scale) {
        return g;
    }
    stbtt_FreeBitmap(g->mask, NULL);
    *g = (glyph){.key = key, .scale = scale};
    double across = stbtt_ScaleForMappingEmToPixels(&f->info, (float)(em_of(style) * scale)),
           down = across;
    // stb_truetype does not hint, but an x a whole number of pixels tall has sharp top and bottom.
    if (f->x_height > 0) {
        across = narrowing * x_heights[style] * scale / f->x_height;
        down = floor(x_heights[style] * scale + 0.5) / f->x_height;
    }
    g->mask = stbtt_GetGlyphBitmapSubpixel(&f->info, (float)across, (float)down,
                                           (float)phase / PHASES, 0, index, &g->place.width,
                                           &g->place.height, &g->place.x, &g->place.y);
    if (g->mask) {
        embolden(g->mask, (size_t)g->place.width * (size_t)g->place.height);
    }
    return g;
}

typedef struct brush {
    const cb_canvas *canvas;
    cb_font *font;
    cb_text_style style;
    cb_color color;
} brush;

static void paint_on_baseline(const brush *b, const uint8_t *mask, cb_rect place, cb_vec2 at) {
    double scale = b->canvas->scale;
    if (mask) {
        place.x += (int)floor(at.x * scale);
        place.y += (int)floor((at.y + x_heights[b->style] * 0.66) * scale + 0.5);
        cb_paint_mask(b->canvas, place, mask, b->color);
    }
}

static void paint_glyph(const brush *b, const face *f, int index, cb_vec2 at) {
    double scale = b->canvas->scale, x = at.x * scale;
    const glyph *g = glyph_of(b->font, f, b->style, index, (int)((x - floor(x)) * PHASES), scale);
    paint_on_baseline(b, g->mask, g->place, at);
}

static void paint_character(const brush *b, uint32_t code, cb_vec2 at) {
    const face *f = face_of(b->font, b->style);
    if (f->info.data) {
        paint_glyph(b, f, stbtt_FindGlyphIndex(&f->info, (int)code), at);
        return;
    }
    double unit = stroke_unit(b->style), width = b->style == CB_TEXT_BOLD ? 1.5 : 1.1;
    cb_pen pen = {{at.x + unit, at.y - 4 * unit}, unit, width, b->color};
    cb_paint_strokes(b->canvas, cb_stroke_letter(code), pen);
}

// NULL if stb_truetype cannot read it.
static const face *face_for(cb_font *font, const cb_set_glyph *set) {
    int start = stbtt_GetFontOffsetForIndex(set->file, set->face);
    for (face *f = font->faces + BOLD + 1; start >= 0 && f < font->faces + MOST_FACES; f++) {
        if (!f->info.data && !stbtt_InitFont(&f->info, set->file, start)) {
            *f = (face){0};
            break;
        }
        if (f->info.data == set->file && f->info.fontstart == start) {
            return f;
        }
    }
    return NULL;
}

static void paint_set_line(const brush *b, const char *text, size_t length, cb_vec2 at) {
    cb_set_glyph glyphs[MOST_GLYPHS];
    size_t count = b->font->typesetter.set(b->font->setter, text, length, glyphs, MOST_GLYPHS);
    double em = em_of(b->style);
    for (const cb_set_glyph *set = glyphs; set < glyphs + count; set++) {
        const face *f = face_for(b->font, set);
        if (f) {
            paint_glyph(b, f, set->glyph, (cb_vec2){at.x + set->x * em, at.y - set->y * em});
        }
        at.x += set->advance * em;
    }
}

static void paint_drawn_line(const brush *b, const char *text, size_t length, cb_vec2 at) {
    cb_rect place = {0};
    uint8_t *mask =
        b->font->typesetter.draw(text, length, em_of(b->style) * b->canvas->scale, &place);
    paint_on_baseline(b, mask, place, at);
    free(mask);
}

void cb_paint_text(const cb_canvas *canvas, cb_font *font, cb_text_style style, cb_vec2 at,
                   const char *text, size_t length, cb_color color) {
    const brush b = {canvas, font, style, color};
    if (!canvas->image || !cb_area_contains(cb_area_inset(canvas->clip, -1e5, -12), at)) {
        return;
    }
    if (needs_setting(font, style, text, length)) {
        (font->setter ? paint_set_line : paint_drawn_line)(&b, text, length, at);
        return;
    }
    for (size_t i = 0; i < length;) {
        uint32_t code = next_character(text, &i);
        paint_character(&b, code, at);
        at.x += advance_of(font, style, code);
    }
}
