// A JPEG file is a series of markers, most with a segment of stated length after them. A scan's
// segment is followed by its data, which runs to the next marker.
#include "io/image/jpeg_check.h"

#include "io/image/jpeg_scan.h"
#include "io/image/orientation.h"

#include <stdlib.h>
#include <string.h>

enum {
    NO_MARKER = -1,
    BASELINE_FRAME = 0xc0,
    PROGRESSIVE_FRAME = 0xc2,
    HUFFMAN_TABLES = 0xc4,
    FIRST_ARITHMETIC_FRAME = 0xc9,
    LAST_FRAME = 0xcf,
    FIRST_RESTART = 0xd0,
    START_OF_IMAGE = 0xd8,
    END_OF_IMAGE = 0xd9,
    START_OF_SCAN = 0xda,
    QUANTIZATION_TABLES = 0xdb,
    RESTART_INTERVAL = 0xdd,
    JFIF = 0xe0,
    EXIF = 0xe1,
    ADOBE = 0xee,
};

enum {
    TABLES = 4,
    // A few bytes can make a scan pass over every block. Writers use about ten.
    MOST_SCANS = 100,
    // Some cameras leave a few bytes after the last block. More means that the codes lost step.
    MOST_STRAY_BYTES = 64,
    LOWEST_BIT_LIMIT = 13,
    UNSENT = -1,
};

typedef struct component {
    int id, across, down, quantization; // `across` and `down` count its blocks in a unit
    size_t block_count;
    int lowest_bit[CB_JPEG_COEFFICIENTS]; // sent so far, or UNSENT
    uint64_t *nonzero;
} component;

typedef struct jpeg {
    cb_decoding *decoding;
    cb_sound_jpeg *sound;
    cb_byte_run rest;
    component components[CB_JPEG_COMPONENTS];
    int component_count, scan_count;
    size_t unit_count, restart_interval;
    bool has_quantization[TABLES];
    cb_huffman_table huffman[2][TABLES]; // DC and AC
} jpeg;

static bool fail_damaged(const jpeg *j, const char *cause) {
    return cb_fail(j->decoding->error, CB_ERROR_INVALID, "a damaged JPEG: %s", cause);
}

static bool fail_unsupported(const jpeg *j, const char *kind) {
    return cb_fail(j->decoding->error, CB_ERROR_INVALID,
                   "%s, which cubist does not read; save it as an ordinary JPEG or a PNG", kind);
}

// A marker is 255 and a code. In data, 255 has a zero after it.
static const uint8_t *find_marker(cb_byte_run rest) {
    const uint8_t *at;
    while ((at = memchr(rest.at, 0xff, cb_byte_run_size(rest))) && at + 1 < rest.end &&
           at[1] == 0) {
        rest.at = at + 2;
    }
    return at ? at : rest.end;
}

// More bytes of 255 may pad it.
static int take_marker(jpeg *j) {
    j->rest.at = find_marker(j->rest);
    while (j->rest.at < j->rest.end && *j->rest.at == 0xff) {
        j->rest.at++;
    }
    return j->rest.at < j->rest.end ? *j->rest.at++ : NO_MARKER;
}

static void keep_marker(jpeg *j, int marker) {
    cb_bytes_append(&j->sound->essentials, (uint8_t[]){0xff, (uint8_t)marker}, 2);
}

// ---- Tables and the frame ----

static bool read_huffman_tables(jpeg *j, cb_byte_run data) {
    while (data.at < data.end) {
        int kind = *data.at >> 4, index = *data.at & 15;
        data.at++;
        if (kind > 1 || index >= TABLES ||
            !cb_huffman_table_read(&j->huffman[kind][index], &data)) {
            return fail_damaged(j, "a Huffman table makes no sense");
        }
    }
    return true;
}

static bool read_quantization_tables(jpeg *j, cb_byte_run data) {
    for (size_t size; data.at < data.end; data.at += size) {
        size_t bytes_each = (size_t)(*data.at >> 4) + 1, index = *data.at & 15;
        size = 1 + bytes_each * CB_JPEG_COEFFICIENTS;
        if (bytes_each > 2 || index >= TABLES || size > cb_byte_run_size(data)) {
            return fail_damaged(j, "a quantization table makes no sense");
        }
        j->has_quantization[index] = true;
    }
    return true;
}

static size_t divide_up(int a, int b) {
    return (size_t)((a + b - 1) / b);
}

// A unit covers as many blocks as the most finely sampled component has in it.
static bool lay_out_blocks(jpeg *j) {
    int across = 1, down = 1, width = j->sound->width, height = j->sound->height;
    for (const component *c = j->components; c < j->components + j->component_count; c++) {
        across = c->across > across ? c->across : across;
        down = c->down > down ? c->down : down;
    }
    j->unit_count = divide_up(width, 8 * across) * divide_up(height, 8 * down);
    for (component *c = j->components; c < j->components + j->component_count; c++) {
        if (across % c->across != 0 || down % c->down != 0) {
            return fail_unsupported(j, "a JPEG with fractional sampling");
        }
        c->block_count =
            divide_up(width * c->across, 8 * across) * divide_up(height * c->down, 8 * down);
        j->sound->samples += j->unit_count * (size_t)(c->across * c->down) * CB_JPEG_COEFFICIENTS;
    }
    return true;
}

static bool read_component(const uint8_t *at, component *c) {
    *c = (component){.id = at[0], .across = at[1] >> 4, .down = at[1] & 15, .quantization = at[2]};
    for (int k = 0; k < CB_JPEG_COEFFICIENTS; k++) {
        c->lowest_bit[k] = UNSENT;
    }
    return c->across >= 1 && c->across <= 4 && c->down >= 1 && c->down <= 4 &&
           c->quantization < TABLES;
}

static bool read_frame(jpeg *j, int marker, cb_byte_run data) {
    if (marker > PROGRESSIVE_FRAME) {
        return fail_unsupported(j, marker >= FIRST_ARITHMETIC_FRAME
                                       ? "an arithmetic-coded JPEG"
                                       : "a lossless or hierarchical JPEG");
    }
    int count = cb_byte_run_size(data) >= 6 ? data.at[5] : 0;
    bool is_valid = j->component_count == 0 && (count == 1 || count == 3 || count == 4) &&
                    cb_byte_run_size(data) == 6 + 3 * (size_t)count &&
                    cb_big_endian(data.at + 3, 2) > 0;
    for (int i = 0; is_valid && i < count; i++) {
        is_valid = read_component(data.at + 6 + 3 * (size_t)i, &j->components[i]);
    }
    if (!is_valid) {
        return fail_damaged(j, "its header makes no sense");
    }
    j->component_count = count;
    j->sound->height = (int)cb_big_endian(data.at + 1, 2);
    j->sound->width = (int)cb_big_endian(data.at + 3, 2);
    j->sound->is_progressive = marker == PROGRESSIVE_FRAME;
    return (data.at[0] == 8 || fail_unsupported(j, "a JPEG of more than 8 bits a sample")) &&
           (j->sound->height > 0 || fail_unsupported(j, "a JPEG that gives its height last")) &&
           lay_out_blocks(j);
}

// ---- Scans ----

// A scan sends a band's upper bits, or one more bit of a band that has all those above it. DC comes
// first.
static bool advance(component *c, const cb_jpeg_scan *scan, int from_bit, int to_bit) {
    bool in_order = to_bit <= LOWEST_BIT_LIMIT && (!scan->refines || to_bit == from_bit - 1) &&
                    (scan->first == 0 || c->lowest_bit[0] != UNSENT);
    for (int k = scan->first; k <= scan->last; k++) {
        in_order &= c->lowest_bit[k] == (scan->refines ? from_bit : UNSENT);
        c->lowest_bit[k] = to_bit;
    }
    return in_order;
}

static component *find_component(jpeg *j, int id) {
    for (int i = 0; i < j->component_count; i++) {
        if (j->components[i].id == id) {
            return &j->components[i];
        }
    }
    return NULL;
}

// `bits` holds the bit that the scan goes on from, and the one that it goes down to.
static bool read_part(jpeg *j, const uint8_t *at, int bits, cb_jpeg_scan *scan,
                      cb_scan_part *part) {
    component *c = find_component(j, at[0]);
    if (!c || at[1] >> 4 >= TABLES || (at[1] & 15) >= TABLES ||
        !advance(c, scan, bits >> 4, bits & 15)) {
        return fail_damaged(j, "its scans are out of order");
    }
    if (scan->first > 0 && !c->nonzero &&
        !(c->nonzero = cb_budget_allocate(j->decoding->budget, c->block_count, sizeof *c->nonzero,
                                          j->decoding->error))) {
        return false;
    }
    *part = (cb_scan_part){&j->huffman[0][at[1] >> 4], &j->huffman[1][at[1] & 15],
                           scan->part_count > 1 ? c->across * c->down : 1, c->nonzero};
    return (j->has_quantization[c->quantization] &&
            (part->dc->is_defined || scan->first > 0 || scan->refines) &&
            (part->ac->is_defined || scan->last == 0)) ||
           fail_damaged(j, "a table is missing");
}

static bool read_scan_header(jpeg *j, cb_byte_run data, cb_jpeg_scan *scan) {
    int count = data.at < data.end ? data.at[0] : 0;
    if (count < 1 || count > j->component_count ||
        cb_byte_run_size(data) != 4 + 2 * (size_t)count) {
        return fail_damaged(j, "a scan's header makes no sense");
    }
    const uint8_t *band = data.end - 3;
    bool progressive = j->sound->is_progressive;
    *scan = (cb_jpeg_scan){.part_count = count,
                           .is_progressive = progressive,
                           .refines = band[2] >> 4 != 0,
                           .first = band[0],
                           .last = progressive ? band[1] : CB_JPEG_COEFFICIENTS - 1};
    bool is_valid = !progressive       ? band[0] == 0 && band[2] == 0
                    : scan->first == 0 ? scan->last == 0
                                       : count == 1 && scan->first <= scan->last &&
                                             scan->last < CB_JPEG_COEFFICIENTS;
    bool read = is_valid || fail_damaged(j, "a scan's header makes no sense");
    for (int i = 0; read && i < count; i++) {
        read = read_part(j, data.at + 1 + 2 * (size_t)i, band[2], scan, &scan->parts[i]);
    }
    return read;
}

static bool follow_interval(jpeg *j, const cb_jpeg_scan *scan, size_t first, size_t end) {
    const uint8_t *marker = find_marker(j->rest);
    cb_byte_run data = {j->rest.at, marker};
    cb_scan_verdict verdict = cb_jpeg_follow(scan, first, end, &data);
    size_t strays = 0;
    for (const uint8_t *at = data.end; at < marker; at++) {
        strays += *at != 0;
    }
    if (verdict != CB_SCAN_WHOLE || strays > MOST_STRAY_BYTES) {
        return fail_damaged(j, verdict == CB_SCAN_SHORT ? "its pixels end too soon"
                                                        : "its pixels are garbled");
    }
    j->decoding->flaw = strays > 0 ? "it has stray bytes" : j->decoding->flaw;
    cb_bytes_append(&j->sound->essentials, data.at, cb_byte_run_size(data));
    j->rest.at = marker;
    return true;
}

// Restart markers count from 0 to 7, so a lost interval shows.
static bool follow_scan(jpeg *j, const cb_jpeg_scan *scan, size_t units) {
    size_t interval = j->restart_interval > 0 ? j->restart_interval : units;
    for (size_t first = 0, count = 0; first < units; first += interval, count++) {
        if (first > 0) {
            int restart = FIRST_RESTART + (int)((count - 1) % 8);
            if (take_marker(j) != restart) {
                return fail_damaged(j, "some of its pixels are missing");
            }
            keep_marker(j, restart);
        }
        if (!follow_interval(j, scan, first, first + interval < units ? first + interval : units)) {
            return false;
        }
    }
    return true;
}

// A scan of one component takes its blocks one by one.
static bool read_scan(jpeg *j, cb_byte_run data) {
    cb_jpeg_scan scan;
    if (j->scan_count++ == MOST_SCANS) {
        return cb_fail(j->decoding->error, CB_ERROR_LIMIT, "a JPEG may have up to %d scans",
                       MOST_SCANS);
    }
    return (j->scan_count > 1 || j->component_count == 0 ||
            cb_decoding_allows(j->decoding, (uint32_t)j->sound->width,
                               (uint32_t)j->sound->height)) &&
           read_scan_header(j, data, &scan) &&
           follow_scan(j, &scan,
                       scan.part_count > 1 ? j->unit_count
                                           : find_component(j, data.at[1])->block_count);
}

// ---- The file ----

static bool read_essential_segment(jpeg *j, int marker, cb_byte_run data) {
    switch (marker) {
    case JFIF:
    case ADOBE:
        return true; // they say which colour space it is in
    case HUFFMAN_TABLES:
        return read_huffman_tables(j, data);
    case QUANTIZATION_TABLES:
        return read_quantization_tables(j, data);
    case RESTART_INTERVAL:
        j->restart_interval = cb_byte_run_size(data) == 2 ? cb_big_endian(data.at, 2) : 0;
        return cb_byte_run_size(data) == 2 ||
               fail_damaged(j, "its restart interval makes no sense");
    case START_OF_SCAN:
        return read_scan(j, data);
    default:
        return read_frame(j, marker, data);
    }
}

static bool is_essential(int marker) {
    return (marker >= BASELINE_FRAME && marker <= LAST_FRAME) || marker == START_OF_SCAN ||
           marker == QUANTIZATION_TABLES || marker == RESTART_INTERVAL || marker == JFIF ||
           marker == ADOBE;
}

static bool read_segment(jpeg *j, int marker) {
    size_t size = cb_byte_run_size(j->rest) >= 2 ? cb_big_endian(j->rest.at, 2) : SIZE_MAX;
    if (size < 2 || size > cb_byte_run_size(j->rest)) {
        j->rest.at = j->rest.end; // whether that loses pixels shows at the end
        return true;
    }
    cb_byte_run data = {j->rest.at + 2, j->rest.at + size};
    j->rest.at = data.end;
    if (marker == EXIF && j->decoding->orientation == 0 && j->scan_count == 0 && size > 8 &&
        memcmp(data.at, "Exif", 5) == 0) {
        j->decoding->orientation = cb_exif_orientation(data.at + 6, size - 8);
    }
    if (!is_essential(marker)) {
        return true;
    }
    keep_marker(j, marker);
    cb_bytes_append(&j->sound->essentials, data.at - 2, size);
    return read_essential_segment(j, marker, data);
}

// A progressive file may stop short of the last bits, but only if it says that it ends there.
static bool finish(jpeg *j, bool has_end) {
    bool has_all = j->scan_count > 0;
    for (const component *c = j->components; c < j->components + j->component_count; c++) {
        for (int k = 0; k < CB_JPEG_COEFFICIENTS; k++) {
            has_all &= has_end ? c->lowest_bit[0] != UNSENT : c->lowest_bit[k] == 0;
        }
    }
    keep_marker(j, END_OF_IMAGE);
    j->decoding->flaw = has_end ? j->decoding->flaw : "it has no end marker";
    return has_all || fail_damaged(j, !has_end            ? "it ends too soon"
                                      : j->scan_count > 0 ? "some of its colours are missing"
                                                          : "it has no pixels");
}

static bool read_file(jpeg *j) {
    keep_marker(j, take_marker(j));
    int marker;
    while ((marker = take_marker(j)) != END_OF_IMAGE && marker != NO_MARKER) {
        bool stands_alone =
            marker < BASELINE_FRAME || (marker >= FIRST_RESTART && marker <= START_OF_IMAGE);
        if (!stands_alone && !read_segment(j, marker)) {
            return false;
        }
    }
    return finish(j, marker == END_OF_IMAGE);
}

bool cb_jpeg_check(cb_decoding *decoding, cb_sound_jpeg *sound) {
    *sound = (cb_sound_jpeg){.width = 0};
    jpeg j = {.decoding = decoding, .sound = sound, .rest = decoding->file};
    bool is_sound = cb_decoding_reserve_copy(decoding, 2, &sound->essentials) && read_file(&j);
    for (int i = 0; i < j.component_count; i++) {
        free(j.components[i].nonzero);
    }
    return is_sound;
}
