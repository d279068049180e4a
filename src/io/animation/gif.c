// Each frame goes through giflib as a file of its own, in memory. The first keeps its header and
// the last its trailer, so together they are one file.
#include "io/animation/encoders.h"

#include <gif_lib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TRANSPARENT = CB_PALETTE_COLORS, CACHE_BITS = 14 };

static int append_bytes(GifFileType *gif, const GifByteType *data, int size) {
    cb_bytes_append(gif->UserData, data, (size_t)size);
    return size; // a failure stays in the bytes, for the end
}

static bool put_header(GifFileType *gif, const cb_sequence_def *def, const cb_palette *palette) {
    GifColorType colors[256] = {{0}};
    for (int i = 0; i < palette->count; i++) {
        colors[i] =
            (GifColorType){palette->colors[i].r, palette->colors[i].g, palette->colors[i].b};
    }
    ColorMapObject map = {.ColorCount = 256, .BitsPerPixel = 8, .Colors = colors};
    EGifSetGifVersion(gif, true);
    return EGifPutScreenDesc(gif, def->width, def->height, 8, TRANSPARENT, &map) &&
           EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0") &&
           EGifPutExtensionBlock(gif, 3, (uint8_t[]){1, 0, 0}) && // loops for ever
           EGifPutExtensionTrailer(gif);
}

// Delays are in hundredths of a second. Rounding each frame's end, not its length, keeps time.
static bool put_timing(GifFileType *gif, const cb_film_frame *frame) {
    double hundredths = frame->def->frame_seconds * 100;
    double delay = floor((double)(frame->index + 1) * hundredths + 0.5) -
                   floor((double)frame->index * hundredths + 0.5);
    GraphicsControlBlock control = {.DisposalMode =
                                        frame->def->opaque ? DISPOSE_DO_NOT : DISPOSE_BACKGROUND,
                                    .DelayTime = (int)fmax(CB_GIF_LEAST_DELAY, fmin(delay, 0xffff)),
                                    .TransparentColor = TRANSPARENT};
    GifByteType packed[4];
    return EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, (int)EGifGCBToExtension(&control, packed),
                            packed);
}

// Recent colours and their entries, as colour << 8 | (entry + 1); 0 is an empty place.
typedef struct matcher {
    const cb_palette *palette;
    uint32_t recent[1 << CACHE_BITS];
} matcher;

static GifPixelType match(matcher *m, cb_color color) {
    uint32_t key = (uint32_t)(color.r << 16 | color.g << 8 | color.b);
    uint32_t *place = &m->recent[key * 0x9e3779b1u >> (32 - CACHE_BITS)];
    if (*place == 0 || *place >> 8 != key) {
        *place = key << 8 | (uint32_t)(cb_palette_nearest(m->palette, color) + 1);
    }
    return (GifPixelType)(*place - 1);
}

// Over an opaque frame, what did not change is left transparent, which compresses far better.
static bool put_pixels(GifFileType *gif, const cb_film_frame *frame, const cb_palette *palette) {
    const cb_image *previous = frame->def->opaque ? frame->previous : NULL;
    cb_rect part =
        previous ? cb_changed_rect(frame) : (cb_rect){0, 0, frame->def->width, frame->def->height};
    bool done = EGifPutImageDesc(gif, part.x, part.y, part.width, part.height, false, NULL);
    matcher m = {.palette = palette};
    GifPixelType row[CB_MAX_IMAGE_SIDE];
    for (int y = part.y; done && y < part.y + part.height; y++) {
        size_t at = (size_t)y * (size_t)frame->def->width + (size_t)part.x;
        for (int x = 0; x < part.width; x++, at++) {
            cb_color color = frame->image->pixels[at];
            bool unchanged = previous && memcmp(&color, &previous->pixels[at], sizeof color) == 0;
            row[x] = unchanged || color.a < CB_GIF_LEAST_ALPHA ? TRANSPARENT : match(&m, color);
        }
        done = EGifPutLine(gif, row, part.width);
    }
    return done;
}

bool cb_encode_gif_frame(const cb_film_frame *frame, const cb_palette *palette, cb_bytes *out) {
    int cause;
    GifFileType *gif = EGifOpen(out, append_bytes, &cause);
    if (!gif) {
        return false;
    }
    bool done = put_header(gif, frame->def, palette);
    out->size = frame->index == 0 ? out->size : 0;
    done = done && put_timing(gif, frame) && put_pixels(gif, frame, palette);
    size_t before_trailer = out->size;
    EGifCloseFile(gif, &cause);
    out->size = frame->index == frame->def->count - 1 ? out->size : before_trailer;
    return done && !out->failed;
}
