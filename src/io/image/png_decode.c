// Reading PNG. We judge the chunks, and libspng decodes a copy with only those that make pixels. So
// text and profiles cost nothing, however many there are and however far they would inflate.
#include "io/image/orientation.h"
#include "io/image/png_chunks.h"

#include <errno.h>
#include <libdeflate.h>
#include <spng.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_SIZE = 13, GREY = 0, COLOUR = 2, INDEXED = 3, GREY_ALPHA = 4, COLOUR_ALPHA = 6 };

typedef struct png {
    cb_decoding *decoding;
    uint32_t width, height;
    int depth, colour_type;
    cb_byte_run header, palette, transparency; // null if absent
    cb_bytes pixel_data;                       // of all the IDAT chunks
} png;

static bool fail_damaged(const png *p, const char *cause) {
    return cb_fail(p->decoding->error, CB_ERROR_INVALID, "a damaged PNG: %s", cause);
}

// Damage that may have spared the pixels, which their own checksum will tell.
static bool note_flaw(png *p, const char *flaw) {
    p->decoding->flaw = p->decoding->flaw ? p->decoding->flaw : flaw;
    return !p->decoding->rules->is_strict || fail_damaged(p, flaw);
}

static bool check_vital_chunk(const png *p, const cb_png_chunk *chunk, const char *type,
                              const char *what) {
    return cb_png_chunk_checks_as(chunk, type) ||
           (chunk->is_whole ? cb_fail(p->decoding->error, CB_ERROR_INVALID,
                                      "a damaged PNG: its %s (%s) has a bad checksum", what, type)
                            : fail_damaged(p, "it ends too soon"));
}

static int channels_of(int colour_type) {
    static const int channels[] = {
        [GREY] = 1, [COLOUR] = 3, [INDEXED] = 1, [GREY_ALPHA] = 2, [COLOUR_ALPHA] = 4};
    return colour_type <= COLOUR_ALPHA ? channels[colour_type] : 0;
}

static bool read_header(png *p, cb_byte_run *rest) {
    cb_png_chunk chunk;
    if (!cb_png_next_chunk(rest, &chunk)) {
        return fail_damaged(p, "it ends too soon");
    }
    if (cb_png_chunk_is(&chunk, "CgBI")) {
        return cb_fail(p->decoding->error, CB_ERROR_INVALID,
                       "Apple's CgBI variant, from an iOS app, not a PNG");
    }
    if (!cb_png_chunk_is(&chunk, "IHDR") || cb_big_endian(chunk.type - 4, 4) != HEADER_SIZE) {
        return fail_damaged(p, "it does not start with its header");
    }
    if (!check_vital_chunk(p, &chunk, "IHDR", "header")) {
        return false;
    }
    p->header = chunk.data;
    p->width = cb_big_endian(chunk.data.at, 4);
    p->height = cb_big_endian(chunk.data.at + 4, 4);
    p->depth = chunk.data.at[8];
    p->colour_type = chunk.data.at[9];
    return (p->width > 0 && p->height > 0 && p->depth <= 16 && channels_of(p->colour_type) > 0) ||
           fail_damaged(p, "its header makes no sense");
}

// A chunk that libspng finds out of place or of the wrong size, it leaves out in silence.
static bool read_transparency(png *p, const cb_png_chunk *chunk) {
    if (p->colour_type == GREY_ALPHA || p->colour_type == COLOUR_ALPHA) {
        return true; // no pixel depends on it
    }
    if (!check_vital_chunk(p, chunk, "tRNS", "transparency")) {
        return false;
    }
    bool fits = p->colour_type == INDEXED ||
                cb_byte_run_size(chunk->data) == 2 * (size_t)channels_of(p->colour_type);
    bool is_first = !p->transparency.at;
    p->transparency = chunk->data;
    return (fits && is_first) || fail_damaged(p, "its transparency (tRNS) makes no sense");
}

static bool read_palette(png *p, const cb_png_chunk *chunk) {
    if (p->colour_type != INDEXED) {
        return true; // only a suggestion
    }
    bool is_first = !p->palette.at;
    p->palette = chunk->data;
    return check_vital_chunk(p, chunk, "PLTE", "palette") &&
           (is_first || fail_damaged(p, "it has two palettes"));
}

static bool read_pixel_data(png *p, const cb_png_chunk *chunk) {
    cb_bytes_append(&p->pixel_data, chunk->data.at, cb_byte_run_size(chunk->data));
    return !chunk->is_whole || cb_png_chunk_checks_as(chunk, "IDAT") ||
           note_flaw(p, "a chunk of pixels (IDAT) has a bad checksum");
}

static bool read_chunk(png *p, const cb_png_chunk *chunk) {
    if (cb_png_chunk_is(chunk, "IDAT")) {
        return read_pixel_data(p, chunk);
    }
    if (cb_png_chunk_is(chunk, "PLTE")) {
        return read_palette(p, chunk);
    }
    if (cb_png_chunk_is(chunk, "tRNS")) {
        return read_transparency(p, chunk);
    }
    if (cb_png_chunk_checks_as(chunk, "tRNS")) {
        return fail_damaged(p, "its transparency (tRNS) has lost its name");
    }
    // Browsers heed an orientation only ahead of the pixels.
    if (cb_png_chunk_is(chunk, "eXIf") && p->pixel_data.size == 0 &&
        cb_png_chunk_checks_as(chunk, "eXIf")) {
        p->decoding->orientation =
            cb_exif_orientation(chunk->data.at, cb_byte_run_size(chunk->data));
    }
    bool is_optional = chunk->type[0] & 0x20; // a small letter
    return is_optional || !chunk->is_whole ||
           (p->pixel_data.size > 0 ? note_flaw(p, "what follows its pixels makes no sense")
                                   : fail_damaged(p, "it has a vital chunk of an unknown kind"));
}

static bool read_chunks(png *p, cb_byte_run rest) {
    for (cb_png_chunk chunk; cb_png_next_chunk(&rest, &chunk);) {
        if (cb_png_chunk_is(&chunk, "IEND") && chunk.is_whole) {
            return p->pixel_data.size > 0 || fail_damaged(p, "it has no pixels");
        }
        if (!read_chunk(p, &chunk)) {
            return false;
        }
    }
    return note_flaw(p, "it ends too soon");
}

// libspng may stop at the last pixel, short of the stream's checksum. This reads to its end.
static bool verify_pixel_data(const png *p) {
    cb_error *error = p->decoding->error;
    // Interlaced, there are under twice the rows, each with a filter and up to a byte of padding.
    size_t row_bits = p->width * (size_t)(channels_of(p->colour_type) * p->depth);
    size_t most = (row_bits / 8 + 5) * p->height + 16;
    cb_budget share = {.outer = p->decoding->budget};
    void *rows = cb_budget_allocate(&share, most, 1, error);
    struct libdeflate_decompressor *inflater = rows ? libdeflate_alloc_decompressor() : NULL;
    size_t size;
    bool sound = rows && (inflater || cb_fail_memory(error)) &&
                 (libdeflate_zlib_decompress(inflater, p->pixel_data.data, p->pixel_data.size, rows,
                                             most, &size) == LIBDEFLATE_SUCCESS ||
                  fail_damaged(p, p->decoding->flaw));
    libdeflate_free_decompressor(inflater);
    free(rows);
    cb_budget_close(&share);
    return sound;
}

static void append_span(cb_bytes *out, const char *type, cb_byte_run data, size_t most) {
    size_t size = data.at ? cb_byte_run_size(data) : 0;
    if (size > 0) {
        cb_png_append_chunk(out, type, NULL, 0, data.at, size < most ? size : most);
    }
}

// Some writers give alpha for more colours than the palette has.
static void write_essentials(const png *p, cb_bytes *out) {
    size_t colours = p->palette.at ? cb_byte_run_size(p->palette) / 3 : SIZE_MAX;
    cb_bytes_append(out, CB_PNG_SIGNATURE, CB_PNG_SIGNATURE_SIZE);
    append_span(out, "IHDR", p->header, SIZE_MAX);
    append_span(out, "PLTE", p->palette, SIZE_MAX);
    append_span(out, "tRNS", p->transparency, colours);
    cb_png_append_chunk(out, "IDAT", NULL, 0, p->pixel_data.data, p->pixel_data.size);
    cb_png_append_chunk(out, "IEND", NULL, 0, NULL, 0);
}

static bool succeeded(const png *p, int result) {
    // libspng reports zlib's lack of memory as damage, but errno tells them apart.
    bool is_from_zlib = result == SPNG_EZLIB_INIT || result == SPNG_EIDAT_STREAM;
    if (result == SPNG_EMEM || (is_from_zlib && errno == ENOMEM)) {
        return cb_fail_memory(p->decoding->error);
    }
    switch (result) {
    case SPNG_OK:
        return true;
    case SPNG_IO_EOF:
    case SPNG_EIDAT_TOO_SHORT:
        return fail_damaged(p, "its pixels end too soon");
    case SPNG_EIDAT_STREAM:
    case SPNG_EFILTER:
        return fail_damaged(p, "its pixels are garbled");
    default:
        return fail_damaged(p, "its header or its palette makes no sense");
    }
}

static bool decode_essentials(const png *p, const cb_bytes *essentials, cb_image *image) {
    cb_error *error = p->decoding->error;
    size_t count = (size_t)p->width * p->height;
    if (!cb_budget_take(p->decoding->budget, count, sizeof(cb_color), error) ||
        !cb_image_create(image, (int)p->width, (int)p->height, error)) {
        return false;
    }
    errno = 0;
    spng_ctx *decoder = spng_ctx_new(0);
    bool decoded = (decoder || cb_fail_memory(error)) &&
                   succeeded(p, spng_set_png_buffer(decoder, essentials->data, essentials->size)) &&
                   succeeded(p, spng_decode_image(decoder, image->pixels, count * sizeof(cb_color),
                                                  SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));
    spng_ctx_free(decoder);
    return decoded;
}

bool cb_png_decode(cb_decoding *decoding, cb_image *image) {
    png p = {.decoding = decoding};
    cb_byte_run rest = decoding->file;
    if (cb_byte_run_size(rest) < CB_PNG_SIGNATURE_SIZE) {
        return fail_damaged(&p, "it ends too soon");
    }
    if (memcmp(rest.at, CB_PNG_SIGNATURE, CB_PNG_SIGNATURE_SIZE) != 0) {
        return fail_damaged(&p, "its line ends were changed, as if it were text");
    }
    rest.at += CB_PNG_SIGNATURE_SIZE;
    cb_bytes essentials = {0};
    bool decoded =
        read_header(&p, &rest) && cb_decoding_reserve_copy(decoding, 0, &p.pixel_data) &&
        read_chunks(&p, rest) && cb_decoding_allows(decoding, p.width, p.height) &&
        (!decoding->flaw || verify_pixel_data(&p)) &&
        cb_decoding_reserve_copy(decoding, 2 * (size_t)CB_PNG_CHUNK_OVERHEAD, &essentials);
    if (decoded) {
        write_essentials(&p, &essentials);
        decoded = decode_essentials(&p, &essentials, image);
    }
    free(essentials.data);
    free(p.pixel_data.data);
    return decoded;
}
