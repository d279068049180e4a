#include "poser/host/typesetting.h"

#ifndef CB_HAS_TYPESETTING

cb_typesetter cb_system_typesetter(void) {
    return (cb_typesetter){0};
}

#else

#include "base/utf8.h"

#include <fontconfig/fontconfig.h>
#include <fribidi.h>
#include <hb.h>

#include <stdbool.h>
#include <stdlib.h>

enum { MOST_FONTS = 24, MOST_CHARACTERS = 1024 };

typedef struct font {
    hb_blob_t *file;
    hb_font_t *shaper;
    int face;
    double units_an_em;
} font;

typedef struct typesetter {
    font fonts[MOST_FONTS];
    int count;
    FcConfig *config;
    FcFontSet *installed; // the best first
    hb_buffer_t *buffer;
} typesetter;

// ---- Fonts ----

static bool has_letter(const font *f, uint32_t code) {
    hb_codepoint_t glyph;
    return hb_font_get_nominal_glyph(f->shaper, code, &glyph);
}

static void release(font f) {
    hb_font_destroy(f.shaper);
    hb_blob_destroy(f.file);
}

static bool add_font(typesetter *t, const char *path, int index, uint32_t code) {
    hb_blob_t *file = hb_blob_create_from_file(path);
    hb_face_t *face = hb_face_create(file, (unsigned)index);
    font added = {file, hb_font_create(face), index, hb_face_get_upem(face)};
    hb_face_destroy(face);
    if (t->count == MOST_FONTS || !has_letter(&added, code)) {
        release(added);
        return false;
    }
    t->fonts[t->count++] = added;
    return true;
}

static void list_installed(typesetter *t) {
    FcPattern *wanted = FcNameParse((const FcChar8 *)"sans-serif:outline=true:color=false");
    FcResult result;
    t->config = FcInitLoadConfigAndFonts();
    if (wanted && t->config && FcConfigSubstitute(t->config, wanted, FcMatchPattern)) {
        FcDefaultSubstitute(wanted);
        t->installed = FcFontSort(t->config, wanted, FcFalse, NULL, &result);
    }
    if (wanted) {
        FcPatternDestroy(wanted);
    }
}

// Only outlines of one colour can be painted.
static bool add_if_suited(typesetter *t, FcPattern *offer, uint32_t code) {
    FcCharSet *letters;
    FcChar8 *path;
    FcBool outline = FcFalse, color = FcFalse;
    int index = 0;
    FcPatternGetBool(offer, FC_OUTLINE, 0, &outline);
    FcPatternGetBool(offer, FC_COLOR, 0, &color);
    FcPatternGetInteger(offer, FC_INDEX, 0, &index);
    return outline && !color &&
           FcPatternGetCharSet(offer, FC_CHARSET, 0, &letters) == FcResultMatch &&
           FcCharSetHasChar(letters, code) &&
           FcPatternGetString(offer, FC_FILE, 0, &path) == FcResultMatch &&
           add_font(t, (const char *)path, index & 0xffff, code);
}

// Accents and joiners stay with the letter before them. What no font has is the first one's box.
static int font_for(typesetter *t, uint32_t code, int before) {
    hb_unicode_general_category_t kind =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), code);
    if (before >= 0 && (kind == HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
                        (kind == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK &&
                         has_letter(&t->fonts[before], code)))) {
        return before;
    }
    for (int i = 0; i < t->count; i++) {
        if (has_letter(&t->fonts[i], code)) {
            return i;
        }
    }
    if (!t->config) {
        list_installed(t);
    }
    for (int i = 0; t->installed && t->count < MOST_FONTS && i < t->installed->nfont; i++) {
        if (add_if_suited(t, t->installed->fonts[i], code)) {
            return t->count - 1;
        }
    }
    return t->count > 0 ? 0 : -1;
}

// ---- Lines ----

// Characters in one font and one direction. An odd level runs from the right.
typedef struct run {
    int start, end, font, level;
} run;

typedef struct line {
    FriBidiChar codes[MOST_CHARACTERS];
    run runs[MOST_CHARACTERS];
    int length, run_count;
} line;

static void decode(line *l, const char *text, size_t length) {
    l->length = 0;
    for (size_t at = 0; at < length && l->length < MOST_CHARACTERS;) {
        uint32_t code;
        size_t bytes = cb_utf8_read(text + at, length - at, &code);
        l->codes[l->length++] = bytes == 0 ? CB_REPLACEMENT_CHARACTER : code < ' ' ? ' ' : code;
        at += bytes ? bytes : 1;
    }
}

// The line as a whole runs from the left, as the interface around it does.
static void find_runs(typesetter *t, line *l) {
    FriBidiLevel levels[MOST_CHARACTERS] = {0};
    FriBidiParType direction = FRIBIDI_PAR_LTR;
    bool ordered = fribidi_log2vis(l->codes, l->length, &direction, NULL, NULL, NULL, levels) > 0;
    l->run_count = 0;
    for (int i = 0; i < l->length; i++) {
        run *last = l->run_count > 0 ? &l->runs[l->run_count - 1] : NULL;
        run own = {i, i + 1, font_for(t, l->codes[i], last ? last->font : -1),
                   ordered ? (uint8_t)levels[i] : 0};
        if (last && last->font == own.font && last->level == own.level) {
            last->end++;
        } else {
            l->runs[l->run_count++] = own;
        }
    }
}

// Unicode's rule L2: from the highest level down, each stretch at that level or above is reversed.
static void order_runs(line *l) {
    int highest = 0;
    for (int i = 0; i < l->run_count; i++) {
        highest = l->runs[i].level > highest ? l->runs[i].level : highest;
    }
    for (int level = highest; level > 0; level--) {
        for (int first = 0, end = 0; first < l->run_count; first = ++end) {
            while (end < l->run_count && l->runs[end].level >= level) {
                end++;
            }
            for (int a = first, b = end - 1; a < b; a++, b--) {
                run kept = l->runs[a];
                l->runs[a] = l->runs[b];
                l->runs[b] = kept;
            }
        }
    }
}

static size_t shape(typesetter *t, const line *l, run r, cb_set_glyph *glyphs, size_t room) {
    const font *f = &t->fonts[r.font];
    hb_buffer_clear_contents(t->buffer);
    hb_buffer_add_utf32(t->buffer, l->codes, l->length, (unsigned)r.start, r.end - r.start);
    hb_buffer_set_direction(t->buffer, r.level % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_guess_segment_properties(t->buffer);
    hb_shape(f->shaper, t->buffer, NULL, 0);
    unsigned count;
    const hb_glyph_info_t *names = hb_buffer_get_glyph_infos(t->buffer, &count);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(t->buffer, NULL);
    const uint8_t *file = (const uint8_t *)hb_blob_get_data(f->file, NULL);
    size_t written = count < room ? count : room;
    for (size_t i = 0; i < written; i++) {
        glyphs[i] = (cb_set_glyph){file,
                                   f->face,
                                   (int)names[i].codepoint,
                                   places[i].x_advance / f->units_an_em,
                                   places[i].x_offset / f->units_an_em,
                                   places[i].y_offset / f->units_an_em};
    }
    return written;
}

static size_t set(void *self, const char *text, size_t length, cb_set_glyph *glyphs, size_t room) {
    line l;
    size_t count = 0;
    decode(&l, text, length);
    find_runs(self, &l);
    order_runs(&l);
    for (int i = 0; i < l.run_count; i++) {
        count += l.runs[i].font < 0 ? 0 : shape(self, &l, l.runs[i], glyphs + count, room - count);
    }
    return count;
}

static void *open_typesetter(const char *first_font) {
    typesetter *t = calloc(1, sizeof *t);
    if (t) {
        t->buffer = hb_buffer_create();
    }
    if (t && first_font) {
        add_font(t, first_font, 0, 'x');
    }
    return t;
}

static void close_typesetter(void *self) {
    typesetter *t = self;
    for (int i = 0; i < t->count; i++) {
        release(t->fonts[i]);
    }
    if (t->installed) {
        FcFontSetDestroy(t->installed);
    }
    if (t->config) {
        FcConfigDestroy(t->config);
    }
    hb_buffer_destroy(t->buffer);
    free(t);
}

cb_typesetter cb_system_typesetter(void) {
    return (cb_typesetter){.open = open_typesetter, .close = close_typesetter, .set = set};
}

#endif
