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

typedef struct face {
    unsigned char *file; // NULL when there is no font
    stbtt_fontinfo info;
    double x_height; // in the font's own units
} face;

typedef struct glyph {
    uint32_t key; // the character, style and phase; 0 when empty
    double scale;
    cb_rect place;
    uint8_t *mask;
} glyph;

struct cb_font {
    face regular, bold;
    glyph cache[CACHE_SIZE];
};

// Sizes are given as the height of an x, which makes different fonts look alike.
static const double x_heights[] = {[CB_TEXT_NORMAL] = 7, [CB_TEXT_BOLD] = 7, [CB_TEXT_SMALL] = 6};
static const double narrowing = 0.96;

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
        return false;
    }
    f->file = bytes.data;
    f->x_height = top;
    return true;
}

static void load_system_font(cb_font *font) {
    for (size_t i = 0; i < CB_COUNT(system_fonts) && !font->regular.file; i++) {
        const char *regular = system_fonts[i][0];
        if (load_face(&font->regular, regular)) {
            char bold[256];
            snprintf(bold, sizeof bold, "%.*s/%s", (int)(strrchr(regular, '/') - regular), regular,
                     system_fonts[i][1]);
            load_face(&font->bold, bold);
        }
    }
}

cb_font *cb_font_create(const char *path) {
    cb_font *font = calloc(1, sizeof *font);
    if (font && path) {
        load_face(&font->regular, path);
    } else if (font) {
        load_system_font(font);
    }
    return font;
}

void cb_font_destroy(cb_font *font) {
    if (!font) {
        return;
    }
    for (size_t i = 0; i < CACHE_SIZE; i++) {
        stbtt_FreeBitmap(font->cache[i].mask, NULL);
    }
    free(font->regular.file);
    free(font->bold.file);
    free(font);
}

// File names need not be UTF-8, so a byte that starts no character stands for the replacement one.
static uint32_t next_character(const char *text, size_t *at) {
    uint32_t code;
    size_t length = cb_utf8_read(text + *at, CB_UTF8_LONGEST, &code);
    *at += length ? length : 1;
    return length == 0 ? CB_REPLACEMENT_CHARACTER : code < ' ' ? ' ' : code;
}

static const face *face_of(const cb_font *font, cb_text_style style) {
    return style == CB_TEXT_BOLD && font->bold.file ? &font->bold : &font->regular;
}

static double stroke_unit(cb_text_style style) {
    return style == CB_TEXT_SMALL ? 1.1 : 1.25;
}

static double advance_of(const cb_font *font, cb_text_style style, uint32_t code) {
    const face *f = face_of(font, style);
    if (!f->file) {
        return (code == ' ' ? 3.2 : 5.6) * stroke_unit(style);
    }
    int advance = 0;
    stbtt_GetCodepointHMetrics(&f->info, (int)code, &advance, NULL);
    return advance * narrowing * x_heights[style] / f->x_height;
}

double cb_text_width(const cb_font *font, cb_text_style style, const char *text, size_t length) {
    double width = 0;
    for (size_t at = 0; at < length;) {
        width += advance_of(font, style, next_character(text, &at));
    }
    return width;
}

size_t cb_text_fit(const cb_font *font, cb_text_style style, const char *text, double width) {
    size_t fitted = 0;
    for (size_t at = 0; text[at]; fitted = at) {
        width -= advance_of(font, style, next_character(text, &at));
        if (width < -0.01) {
            break;
        }
    }
    return fitted;
}

// Blending in sRGB thins light text on a dark ground. This curve gives the weight back.
static void embolden(uint8_t *mask, size_t size) {
    for (size_t i = 0; i < size; i++) {
        mask[i] = (uint8_t)(mask[i] + mask[i] * (255 - mask[i]) / 640);
    }
}

static const glyph *glyph_of(cb_font *font, cb_text_style style, uint32_t code, int phase,
                             double scale) {
    uint32_t key = (code * 3 + style) * PHASES + (uint32_t)phase;
    glyph *g = &font->cache[key % CACHE_SIZE];
    if (g->key == key && g->scale == scale) {
        return g;
    }
    const face *f = face_of(font, style);
    stbtt_FreeBitmap(g->mask, NULL);
    *g = (glyph){.key = key, .scale = scale};
    // stb_truetype does not hint, but an x a whole number of pixels tall has sharp top and bottom.
    double across = narrowing * x_heights[style] * scale / f->x_height;
    double down = floor(x_heights[style] * scale + 0.5) / f->x_height;
    g->mask = stbtt_GetCodepointBitmapSubpixel(&f->info, (float)across, (float)down,
                                               (float)phase / PHASES, 0, (int)code, &g->place.width,
                                               &g->place.height, &g->place.x, &g->place.y);
    if (g->mask) {
        embolden(g->mask, (size_t)g->place.width * (size_t)g->place.height);
    }
    return g;
}

static void paint_character(const cb_canvas *canvas, cb_font *font, cb_text_style style, cb_vec2 at,
                            uint32_t code, cb_color color) {
    if (!font->regular.file) {
        double unit = stroke_unit(style), width = style == CB_TEXT_BOLD ? 1.5 : 1.1;
        cb_pen pen = {{at.x + unit, at.y - 4 * unit}, unit, width, color};
        cb_paint_strokes(canvas, cb_stroke_letter(code), pen);
        return;
    }
    double x = at.x * canvas->scale, baseline = (at.y + x_heights[style] * 0.66) * canvas->scale;
    const glyph *g = glyph_of(font, style, code, (int)((x - floor(x)) * PHASES), canvas->scale);
    if (g->mask) {
        cb_rect place = g->place;
        place.x += (int)floor(x);
        place.y += (int)floor(baseline + 0.5);
        cb_paint_mask(canvas, place, g->mask, color);
    }
}

void cb_paint_text(const cb_canvas *canvas, cb_font *font, cb_text_style style, cb_vec2 at,
                   const char *text, size_t length, cb_color color) {
    if (!canvas->image || !cb_area_contains(cb_area_inset(canvas->clip, -1e5, -12), at)) {
        return;
    }
    for (size_t i = 0; i < length;) {
        uint32_t code = next_character(text, &i);
        paint_character(canvas, font, style, at, code, color);
        at.x += advance_of(font, style, code);
    }
}
