#include "io/animation/destination.h"

#include "base/array.h"
#include "base/fail.h"
#include "io/animation/video.h"
#include "io/path.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *const cb_format_names[] = {"png", "apng", "gif", "rgba", "mp4", NULL};

bool cb_format_moves(cb_format format) {
    return format != CB_FORMAT_PNG && format != CB_FORMAT_RGBA;
}

bool cb_format_is_available(cb_format format) {
    return format != CB_FORMAT_MP4 || cb_ffmpeg_is_installed();
}

// A PNG under a name that promises another kind of file would only mislead.
static const struct {
    const char *endings, *advice;
} foreign_formats[] = {
    {"jpg jpeg jpe jfif jp2 jxl webp avif heic heif bmp tif tiff tga ico icns ppm pgm pbm pnm pam "
     "qoi exr hdr dds ktx ktx2 psd xcf svg eps ps pdf",
     "write a .png, and convert that"},
    {"webm mov mkv avi m4v mpg mpeg ogv wmv flv y4m yuv",
     "write an .mp4, or pipe --format rgba -o - into ffmpeg"},
    {"glb gltf bvh vrm obj mtl fbx dae stl ply 3ds 3mf x3d abc usd usda usdc usdz blend bbmodel",
     "for a model or its motion, cubist export writes .glb, .gltf and .bvh"},
    {"json txt csv xml html htm zip gz tar", "choose one of those"},
};

static bool is_among(const char *word, const char *words) {
    for (size_t length; *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (length == strlen(word) && strncasecmp(word, words, length) == 0) {
            return true;
        }
    }
    return false;
}

bool cb_format_from_name(const char *path, cb_format *format, cb_error *error) {
    const char *dot = strrchr(cb_path_name(path), '.'), *ending = dot ? dot + 1 : "";
    *format = is_among(ending, "raw") ? CB_FORMAT_RGBA : CB_FORMAT_PNG;
    for (cb_format known = 0; cb_format_names[known]; known++) {
        *format = is_among(ending, cb_format_names[known]) ? known : *format;
    }
    for (size_t i = 0; i < CB_COUNT(foreign_formats); i++) {
        if (is_among(ending, foreign_formats[i].endings)) {
            return cb_fail(error, CB_ERROR_INVALID,
                           "%s: a render is .png, .apng, .gif, .mp4 or .rgba, not .%s; %s", path,
                           ending, foreign_formats[i].advice);
        }
    }
    return true;
}

// The length of the %d that starts here, or 0. The path is the user's text, so it is never given to
// printf. From %20 on, digits with no 0 in front are a URL's escape, as in "my%20dog.png".
static size_t placeholder_length(const char *at) {
    size_t digits = at[0] == '%' ? strspn(at + 1, "0123456789") : 0;
    bool is_number = at[0] == '%' && digits <= 3 && at[1 + digits] == 'd';
    return is_number && (at[1] == '0' || strtol(at + 1, NULL, 10) < 20) ? digits + 2 : 0;
}

static bool is_doubled_percent(const char *at) {
    return at[0] == '%' && at[1] == '%';
}

bool cb_is_numbered(const char *path) {
    for (; *path; path += is_doubled_percent(path) ? 2 : 1) {
        if (placeholder_length(path) > 0) {
            return true;
        }
    }
    return false;
}

void cb_number_path(cb_bytes *out, const char *path, int64_t number) {
    while (*path) {
        size_t length = placeholder_length(path);
        if (length > 0) {
            cb_bytes_printf(out, "%0*lld", (int)strtol(path + 1, NULL, 10), (long long)number);
            path += length;
        } else {
            cb_bytes_append(out, path, 1);
            path += is_doubled_percent(path) ? 2 : 1;
        }
    }
}
