// Frames are drawn into a ring of images. When a round of them is ready, they are encoded at once,
// a frame a thread, and written in order.
#include "io/animation/encoders.h"

#include "base/fail.h"
#include "base/workers.h"
#include "io/image/codec.h"
#include "io/output.h"

#include <stdlib.h>

const char *const cb_format_names[] = {"png", "apng", "gif", "rgba", NULL};

enum {
    ROUND_PIXELS = 32 << 20, // 128 MB of frames; the encoders need about as much again
    PALETTE_SAMPLES = 12,
};

typedef struct slot {
    cb_image image;
    cb_bytes encoded;
    bool failed;
} slot;

struct cb_sequence {
    cb_sequence_def def;
    cb_output output; // unless the files are numbered

    cb_workers *workers;
    cb_histogram *histogram; // until the palette is chosen
    cb_palette palette;
    int64_t written, submitted;
    int round, slot_count; // an animation keeps one slot more, for the frame before the round
    slot slots[];
};

static bool is_animation(cb_format format) {
    return format == CB_FORMAT_APNG || format == CB_FORMAT_GIF;
}

static int round_for(const cb_sequence_def *def) {
    int64_t round = def->format == CB_FORMAT_RGBA ? 1 : def->threads;
    int64_t affordable = ROUND_PIXELS / ((int64_t)def->width * def->height);
    round = round < affordable ? round : affordable;
    round = round < def->count ? round : def->count;
    return round > 1 ? (int)round : 1;
}

static bool prepare(cb_sequence *s, cb_error *error) {
    if (!s->def.numbered && !cb_output_open(&s->output, s->def.path, error)) {
        return false;
    }
    for (int i = 0; i < s->slot_count; i++) {
        if (!cb_image_create(&s->slots[i].image, s->def.width, s->def.height, error)) {
            return false;
        }
    }
    s->workers = cb_workers_create(s->round);
    s->histogram = s->def.format == CB_FORMAT_GIF ? cb_histogram_create() : NULL;
    return (s->workers && (s->histogram || s->def.format != CB_FORMAT_GIF)) ||
           cb_fail_memory(error);
}

cb_sequence *cb_sequence_open(const cb_sequence_def *def, cb_error *error) {
    int round = round_for(def),
        slot_count = round + (is_animation(def->format) && def->count > round);
    cb_sequence *s = calloc(1, sizeof *s + (size_t)slot_count * sizeof(slot));
    if (!s) {
        cb_fail_memory(error);
        return NULL;
    }
    s->def = *def;
    s->output.file = -1;

    s->round = round;
    s->slot_count = slot_count;
    if (!prepare(s, error)) {
        cb_sequence_destroy(s);
        return NULL;
    }
    return s;
}

static slot *slot_of(cb_sequence *s, int64_t index) {
    return &s->slots[index % s->slot_count];
}

cb_image *cb_sequence_next(cb_sequence *sequence) {
    return &slot_of(sequence, sequence->submitted)->image;
}

int cb_sequence_sample_count(const cb_sequence *sequence) {
    int64_t count = sequence->histogram ? sequence->def.count : 0;
    return count < PALETTE_SAMPLES ? (int)count : PALETTE_SAMPLES;
}

void cb_sequence_submit_sample(cb_sequence *sequence) {
    cb_histogram_add(sequence->histogram, cb_sequence_next(sequence));
}

static void encode(void *context, size_t job, int worker) {
    (void)worker;
    cb_sequence *s = context;
    int64_t index = s->written + (int64_t)job;
    slot *own = slot_of(s, index);
    cb_film_frame frame = {&s->def, index, &own->image,
                           index > 0 ? &slot_of(s, index - 1)->image : NULL};
    free(own->encoded.data);
    own->encoded = (cb_bytes){0};
    if (s->def.format == CB_FORMAT_PNG) {
        own->failed = !cb_png_encode(&own->image, &own->encoded, NULL);
    } else if (s->def.format == CB_FORMAT_APNG) {
        own->failed = !cb_encode_apng_frame(&frame, &own->encoded);
    } else if (s->def.format == CB_FORMAT_GIF) {
        own->failed = !cb_encode_gif_frame(&frame, &s->palette, &own->encoded);
    }
}

static bool write_next(cb_sequence *s, cb_error *error) {
    const slot *next = slot_of(s, s->written);
    bool raw = s->def.format == CB_FORMAT_RGBA;
    const void *data = raw ? (void *)next->image.pixels : next->encoded.data;
    size_t size =
        raw ? sizeof(cb_color) * (size_t)s->def.width * (size_t)s->def.height : next->encoded.size;
    if (next->failed) {
        return cb_fail_memory(error);
    }
    if (!s->def.numbered) {
        return cb_output_write(&s->output, data, size, error);
    }
    cb_bytes path = {0};
    cb_number_path(&path, s->def.path, s->def.first + s->written * s->def.step);
    bool written =
        path.failed ? cb_fail_memory(error) : cb_file_write((char *)path.data, data, size, error);
    free(path.data);
    return written;
}

bool cb_sequence_submit(cb_sequence *sequence, cb_error *error) {
    if (sequence->histogram) {
        cb_palette_choose(&sequence->palette, sequence->histogram);
        free(sequence->histogram);
        sequence->histogram = NULL;
    }
    int64_t waiting = ++sequence->submitted - sequence->written;
    bool last = sequence->submitted == sequence->def.count;
    if (waiting < sequence->round && !last) {
        return true;
    }
    cb_workers_run(sequence->workers, (size_t)waiting, encode, sequence);
    for (; sequence->written < sequence->submitted; sequence->written++) {
        if (!write_next(sequence, error)) {
            return false;
        }
    }
    return !last || sequence->def.numbered || cb_output_commit(&sequence->output, error);
}

void cb_sequence_destroy(cb_sequence *sequence) {
    if (!sequence) {
        return;
    }
    for (int i = 0; i < sequence->slot_count; i++) {
        cb_image_destroy(&sequence->slots[i].image);
        free(sequence->slots[i].encoded.data);
    }
    cb_output_abandon(&sequence->output);
    cb_workers_destroy(sequence->workers);
    free(sequence->histogram);
    free(sequence);
}
