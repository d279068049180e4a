#include "io/image/codec.h"

#include "base/array.h"
#include "io/image/decoding.h"
#include "io/image/orientation.h"

#include <string.h>

// Files that are often taken for a PNG or a JPEG, and the bytes by which each is known.
static const struct {
    size_t at;
    const char *mark, *kind;
} other_kinds[] = {
    {8, "WEBP", "a WebP image"},        {0, "GIF8", "a GIF image"},
    {0, "BM", "a BMP image"},           {0, "II*", "a TIFF image"},
    {0, "MM", "a TIFF image"},          {4, "ftypavi", "an AVIF image"},
    {4, "ftyphei", "a HEIC image"},     {4, "ftypmif1", "a HEIF image"},
    {0, "\xff\x0a", "a JPEG XL image"}, {4, "JXL ", "a JPEG XL image"},
    {4, "jP  ", "a JPEG 2000 image"},   {0, "8BPS", "a Photoshop file"},
    {0, "gimp xcf", "a GIMP file"},     {0, "DDS ", "a DDS texture"},
    {1, "KTX ", "a KTX texture"},       {0, "qoif", "a QOI image"},
    {0, "%PDF", "a PDF file"},          {0, "PK\x03\x04", "a ZIP archive"},
    {0, "<svg", "an SVG drawing"},      {0, "<?xml", "an SVG or other XML file"},
    {0, "<!DOCTYPE", "a web page"},     {0, "<!doctype", "a web page"},
    {0, "<html", "a web page"},
};

static bool has_mark(cb_byte_run file, size_t at, const char *mark) {
    return cb_byte_run_size(file) >= at + strlen(mark) &&
           memcmp(file.at + at, mark, strlen(mark)) == 0;
}

static bool fail_other_kind(const cb_decoding *d) {
    const char *wanted = d->rules->is_strict ? "a PNG" : "a PNG or a JPEG";
    if (cb_byte_run_size(d->file) == 0) {
        return cb_fail(d->error, CB_ERROR_INVALID, "the file is empty");
    }
    if (has_mark(d->file, 0, "version https://git-lfs")) {
        return cb_fail(d->error, CB_ERROR_INVALID,
                       "a Git LFS pointer, not the image; run git lfs pull");
    }
    for (size_t i = 0; i < CB_COUNT(other_kinds); i++) {
        if (has_mark(d->file, other_kinds[i].at, other_kinds[i].mark)) {
            return cb_fail(d->error, CB_ERROR_INVALID, "%s, not %s", other_kinds[i].kind, wanted);
        }
    }
    return cb_fail(d->error, CB_ERROR_INVALID, "not %s", wanted);
}

static bool decode(cb_decoding *d, cb_image *image) {
    if (has_mark(d->file, 0, "\xff\xd8\xff")) {
        return d->rules->is_strict ? cb_fail(d->error, CB_ERROR_INVALID, "a JPEG, not a PNG")
                                   : cb_jpeg_decode(d, image);
    }
    return has_mark(d->file, 0, "\x89PNG") ? cb_png_decode(d, image) : fail_other_kind(d);
}

bool cb_image_decode(const cb_source *source, const cb_bytes *bytes, const char *name,
                     const cb_image_rules *rules, cb_image *image, cb_error *error) {
    cb_budget share = {.outer = source->budget};
    const uint8_t *data = bytes->size > 0 ? bytes->data : (const uint8_t *)"";
    cb_decoding d = {{data, data + bytes->size}, rules, &share, error, 0, NULL};
    *image = (cb_image){0};
    bool done = decode(&d, image) && (rules->ignores_orientation ||
                                      cb_image_orient(image, d.orientation, &share, error));
    cb_budget_close(&share);
    if (!done) {
        cb_image_destroy(image);
        return name && cb_fail_in(error, "%s", name);
    }
    if (d.flaw) {
        cb_warn(&source->warnings, "%s: %s, but every pixel is there", name ? name : "an image",
                d.flaw);
    }
    return true;
}

bool cb_image_read(const cb_source *source, const char *path, const cb_image_rules *rules,
                   cb_image *image, cb_error *error) {
    *image = (cb_image){0};
    cb_bytes bytes;
    if (!cb_source_read(source, path, CB_MAX_IMAGE_FILE_SIZE, &bytes, error)) {
        return false;
    }
    bool decoded = cb_image_decode(source, &bytes, path, rules, image, error);
    cb_source_release(source, &bytes);
    return decoded;
}
