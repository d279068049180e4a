#include "io/image/deflate.h"

#include <libdeflate.h>
#include <stdlib.h>

bool cb_deflate(const uint8_t *data, size_t size, int level, cb_bytes *out) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(level);
    size_t room = compressor ? libdeflate_zlib_compress_bound(compressor, size) : 0;
    *out = (cb_bytes){.data = compressor ? malloc(room) : NULL, .capacity = room};
    if (out->data) {
        out->size = libdeflate_zlib_compress(compressor, data, size, out->data, room);
    }
    libdeflate_free_compressor(compressor);
    return out->data;
}

#ifndef CB_HAS_ISAL

bool cb_deflate_quickly(const uint8_t *data, size_t size, cb_workers *workers, cb_bytes *out) {
    (void)workers;
    return cb_deflate(data, size, 1, out);
}

#else

#include "io/image/adler.h"

#include <isa-l/igzip_lib.h>
#include <string.h>

// ISA-L compresses bands of the data apart from each other. Each ends on a whole byte and only the
// last is marked as final, so side by side they are one stream. A band stays in the cache between
// its checksum and its compression.
//
// With no history to start from, ISA-L 2.30 hashes a stray address, and its output varies from run
// to run. So each band is given the few bytes before it, and the very first are stored as they are.
enum {
    BAND_SIZE = 512 << 10,
    BAND_MARGIN = BAND_SIZE / 8, // for what does not compress
    HISTORY = 8,
};

// zlib's header, for deflate with a 32 KB window, and then that of a stored block.
static const uint8_t opening[] = {0x78, 0x01, 0, HISTORY, 0, 0xff - HISTORY, 0xff};

typedef struct band {
    size_t compressed_size; // 0 if it failed
    uint32_t adler;
} band;

typedef struct compressor {
    struct isal_zstream stream;
    uint8_t tables[ISAL_DEF_LVL1_DEFAULT];
} compressor;

typedef struct banding {
    const uint8_t *data; // after the first HISTORY bytes
    size_t size;
    uint8_t *out;
    band *bands;
    compressor *compressors; // one a worker
} banding;

static uint32_t size_of_band(const banding *b, size_t index) {
    size_t left = b->size - index * BAND_SIZE;
    return left < BAND_SIZE ? (uint32_t)left : BAND_SIZE;
}

static uint8_t *room_of_band(const banding *b, size_t index) {
    return b->out + sizeof opening + HISTORY + index * (BAND_SIZE + BAND_MARGIN);
}

static void compress_band(void *context, size_t index, int worker) {
    const banding *b = context;
    compressor *own = &b->compressors[worker];
    struct isal_zstream *stream = &own->stream;
    isal_deflate_init(stream);
    stream->level = 1;
    stream->level_buf = own->tables;
    stream->level_buf_size = sizeof own->tables;
    stream->next_in = (uint8_t *)b->data + index * BAND_SIZE;
    stream->avail_in = size_of_band(b, index);
    stream->next_out = room_of_band(b, index);
    stream->avail_out = stream->avail_in + BAND_MARGIN;
    stream->end_of_stream = (index + 1) * BAND_SIZE >= b->size;
    stream->flush = stream->end_of_stream ? NO_FLUSH : FULL_FLUSH;
    b->bands[index].adler = cb_adler(stream->next_in, stream->avail_in);
    bool done = isal_deflate_set_dict(stream, stream->next_in - HISTORY, HISTORY) == COMP_OK &&
                isal_deflate(stream) == COMP_OK && stream->avail_out > 0;
    b->bands[index].compressed_size = done ? stream->total_out : 0;
}

static bool join_bands(const banding *b, size_t count, cb_bytes *out) {
    memcpy(out->data, opening, sizeof opening);
    memcpy(out->data + sizeof opening, b->data - HISTORY, HISTORY);
    out->size = sizeof opening + HISTORY;
    uint32_t adler = cb_adler(b->data - HISTORY, HISTORY);
    for (size_t i = 0; i < count; i++) {
        if (b->bands[i].compressed_size == 0) {
            return false;
        }
        memmove(out->data + out->size, room_of_band(b, i), b->bands[i].compressed_size);
        out->size += b->bands[i].compressed_size;
        adler = cb_join_adlers(adler, b->bands[i].adler, size_of_band(b, i));
    }
    for (int shift = 24; shift >= 0; shift -= 8) {
        out->data[out->size++] = (uint8_t)(adler >> shift);
    }
    return true;
}

static void compress_bands(banding *b, size_t count, cb_workers *workers) {
    if (workers) {
        cb_workers_run(workers, count, compress_band, b);
    }
    for (size_t i = 0; !workers && i < count; i++) {
        compress_band(b, i, 0);
    }
}

bool cb_deflate_quickly(const uint8_t *data, size_t size, cb_workers *workers, cb_bytes *out) {
    if (size < BAND_SIZE / 32) {
        return cb_deflate(data, size, 1, out); // here ISA-L's tables would be much of the file
    }
    size_t count = (size - HISTORY - 1) / BAND_SIZE + 1;
    size_t room = sizeof opening + size + count * BAND_MARGIN + sizeof(uint32_t);
    size_t threads = workers ? (size_t)cb_workers_count(workers) : 1;
    *out = (cb_bytes){.data = malloc(room), .capacity = room};
    banding b = {data + HISTORY, size - HISTORY, out->data, malloc(count * sizeof(band)),
                 malloc(threads * sizeof(compressor))};
    bool done = b.out && b.bands && b.compressors;
    if (done) {
        compress_bands(&b, count, workers);
        done = join_bands(&b, count, out);
    }
    free(b.bands);
    free(b.compressors);
    if (!done) {
        free(out->data);
        *out = (cb_bytes){0};
    }
    return done;
}

#endif
