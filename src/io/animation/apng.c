// APNG is a PNG with more chunks. Each frame is encoded as a still, and its pixels are rewrapped.
#include "io/animation/encoders.h"

#include "io/image/png_chunks.h"

#include <math.h>
#include <stdlib.h>

// The stills are a signature, IHDR, one IDAT and IEND. A chunk is its length, type, data and CRC.
enum { HEADER_SIZE = 8 + 25, CHUNK_START = 8, CRC_SIZE = 4, IEND_SIZE = 12 };

// The nearest fraction of two 16-bit numbers, numerator in the high half: 1/30 is exact.
static uint32_t delay_fraction(double seconds) {
    uint32_t best = 0xffff0001;
    double least = INFINITY;
    for (uint32_t denominator = 1; denominator <= 0xffff && least > 1e-12; denominator++) {
        double numerator = floor(seconds * denominator + 0.5),
               miss = fabs(numerator / denominator - seconds);
        if (numerator >= 1 && numerator <= 0xffff && miss < least) {
            best = (uint32_t)numerator << 16 | denominator;
            least = miss;
        }
    }
    return best;
}

bool cb_encode_apng_frame(const cb_film_frame *frame, cb_bytes *out) {
    static const uint8_t keep_and_replace[2] = {0, 0}; // no disposal and no blending: lossless
    cb_rect part = cb_changed_rect(frame);
    cb_bytes still;
    if (!cb_png_encode_part(frame->image, part, frame->effort, &still, NULL)) {
        return false;
    }
    bool first = frame->index == 0;
    if (first) {
        cb_bytes_append(out, still.data, HEADER_SIZE);
        cb_png_append_chunk(out, "acTL", (uint32_t[]){(uint32_t)frame->def->count, 0}, 2, NULL,
                            0); // 0 plays for ever
    }
    // Every fcTL and fdAT takes the next number; the first frame's pixels are a plain IDAT.
    uint32_t number = (uint32_t)frame->index * 2;
    uint32_t control[] = {first ? 0 : number - 1, (uint32_t)part.width,
                          (uint32_t)part.height,  (uint32_t)part.x,
                          (uint32_t)part.y,       delay_fraction(frame->def->frame_seconds)};
    cb_png_append_chunk(out, "fcTL", control, 6, keep_and_replace, 2);
    cb_png_append_chunk(out, first ? "IDAT" : "fdAT", &number, !first,
                        still.data + HEADER_SIZE + CHUNK_START,
                        still.size - (HEADER_SIZE + CHUNK_START + CRC_SIZE + IEND_SIZE));
    if (frame->index == frame->def->count - 1) {
        cb_png_append_chunk(out, "IEND", NULL, 0, NULL, 0);
    }
    free(still.data);
    return !out->failed;
}
