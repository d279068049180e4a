// Frames are drawn into a ring of images. Other threads encode them while the next are drawn, and
// the caller's thread writes them in order.
#include "io/animation/encoders.h"

#include "base/backlog.h"
#include "base/fail.h"
#include "io/animation/video.h"
#include "io/image/png_encode.h"
#include "io/output.h"

#include <stdlib.h>

enum {
    // A GIF has one palette, so that nothing flickers, and this many frames choose it.
    PALETTE_SAMPLES = 12,
    // For frames that are held only to save time; at most a quarter of the budget's limit.
    MOST_SPARE_BYTES = 384 << 20,
};

typedef struct slot {
    cb_image image;
    cb_bytes encoded;
    bool failed;
} slot;

struct cb_sequence {
    cb_sequence_def def;
    cb_budget share;
    cb_output output; // if the frames go to one file
    cb_video video;

    cb_histogram *histogram; // until the palette is chosen
    cb_palette palette;
    cb_image kept[PALETTE_SAMPLES]; // the first samples, so that they need not be drawn again
    int sample_count, sampled, kept_count, recalled;

    cb_workers *band_workers; // when one frame at a time is encoded, its bands share the threads
    cb_backlog *backlog;
    int64_t written, submitted;
    int depth, slot_count; // the frames under way at once; an animation also needs the one before
    slot *slots;
};

static size_t frame_bytes(const cb_sequence_def *def) {
    return sizeof(cb_color) * (size_t)def->width * (size_t)def->height;
}

// What encoding a frame needs beside the frame. A GIF takes up to 12 bits a pixel.
static size_t encoder_bytes(const cb_sequence_def *def) {
    switch (def->to.format) {
    case CB_FORMAT_RGBA:
        return 0;
    case CB_FORMAT_GIF:
    case CB_FORMAT_MP4:
        return frame_bytes(def);
    default:
        return cb_png_encoder_bytes(def->width, def->height, def->to.smallest);
    }
}

static int least(int64_t a, int64_t b) {
    return (int)(a < b ? a : b);
}

static size_t spare_bytes(const cb_budget *budget) {
    size_t spare = MOST_SPARE_BYTES;
    for (; budget; budget = budget->outer) {
        spare = budget->limit > 0 && budget->limit / 4 < spare ? budget->limit / 4 : spare;
    }
    return spare;
}

// A frame for each thread to encode, one being written and one to draw into. Raw frames need no
// encoding.
static void plan_memory(cb_sequence *s) {
    const cb_sequence_def *def = &s->def;
    size_t spare = spare_bytes(def->budget), slot_bytes = frame_bytes(def) + encoder_bytes(def);
    int wanted = def->threads > 1 && def->to.format != CB_FORMAT_RGBA ? def->threads + 2 : 1;
    s->depth = least(least(wanted, def->count), 1 + (int64_t)(spare / slot_bytes));
    bool needs_previous = def->to.format == CB_FORMAT_APNG || def->to.format == CB_FORMAT_GIF;
    s->slot_count = least(s->depth + needs_previous, def->count);
    s->sample_count = def->to.format == CB_FORMAT_GIF ? least(PALETTE_SAMPLES, def->count) : 0;
    spare -= (size_t)(s->depth - 1) * slot_bytes;
    s->kept_count = least(s->sample_count, (int64_t)(spare / frame_bytes(def)));
}

static bool create_images(cb_sequence *s, cb_error *error) {
    bool created =
        cb_budget_take(&s->share, (size_t)s->depth, encoder_bytes(&s->def), error) &&
        cb_budget_take(&s->share, (size_t)s->slot_count + (size_t)s->kept_count,
                       frame_bytes(&s->def), error) &&
        (s->slots = cb_budget_allocate(&s->share, (size_t)s->slot_count, sizeof(slot), error));
    for (int i = 0; created && i < s->slot_count + s->kept_count; i++) {
        cb_image *image = i < s->slot_count ? &s->slots[i].image : &s->kept[i - s->slot_count];
        created = cb_image_create(image, s->def.width, s->def.height, error);
    }
    return created &&
           (s->sample_count == 0 || (s->histogram = cb_histogram_create(&s->share, error)));
}

static slot *slot_of(cb_sequence *s, int64_t index) {
    return &s->slots[index % s->slot_count];
}

static bool encode_frame(const cb_sequence *s, const cb_film_frame *frame, cb_bytes *out) {
    switch (s->def.to.format) {
    case CB_FORMAT_PNG:
        return cb_png_encode(frame->image, frame->effort, out, NULL);
    case CB_FORMAT_APNG:
        return cb_encode_apng_frame(frame, out);
    case CB_FORMAT_GIF:
        return cb_encode_gif_frame(frame, &s->palette, out);
    case CB_FORMAT_MP4:
        return cb_video_flatten(frame->image, out);
    default:
        return true;
    }
}

static void encode(void *context, int64_t index) {
    cb_sequence *s = context;
    slot *own = slot_of(s, index);
    cb_film_frame frame = {&s->def,
                           index,
                           &own->image,
                           index > 0 ? &slot_of(s, index - 1)->image : NULL,
                           {s->def.to.smallest, s->band_workers}};
    free(own->encoded.data);
    own->encoded = (cb_bytes){0};
    own->failed = !encode_frame(s, &frame, &own->encoded);
}

static bool start_threads(cb_sequence *s, cb_error *error) {
    bool has_bands = s->depth == 1 && s->def.threads > 1 &&
                     (s->def.to.format == CB_FORMAT_PNG || s->def.to.format == CB_FORMAT_APNG);
    s->band_workers = has_bands ? cb_workers_create(s->def.threads) : NULL;
    s->backlog = cb_backlog_create(least(s->def.threads, s->depth - 1), s->depth, encode, s);
    return (s->backlog && (s->band_workers || !has_bands)) || cb_fail_memory(error);
}

static bool open_output(cb_sequence *s, cb_error *error) {
    const cb_sequence_def *def = &s->def;
    if (def->to.memory) {
        return (def->to.format != CB_FORMAT_MP4 && !def->to.numbered) ||
               cb_fail(error, CB_ERROR_INVALID, "MP4 and numbered frames can only go to files");
    }
    return def->to.numbered || (cb_output_open(&s->output, def->to.path, error) &&
                                (def->to.format != CB_FORMAT_MP4 ||
                                 cb_video_start(&s->video, &s->output, def->width, def->height,
                                                def->frame_seconds, error)));
}

cb_sequence *cb_sequence_open(const cb_sequence_def *def, cb_error *error) {
    cb_sequence *s = cb_budget_allocate(NULL, 1, sizeof *s, error);
    if (!s) {
        return NULL;
    }
    s->def = *def;
    s->share.outer = def->budget;
    s->output.file = -1;
    plan_memory(s);
    if (!create_images(s, error) || !open_output(s, error) || !start_threads(s, error)) {
        cb_sequence_destroy(s);
        return NULL;
    }
    return s;
}

static int64_t index_of_sample(const cb_sequence *s, int sample) {
    return s->def.count * sample / s->sample_count;
}

cb_wanted_frame cb_sequence_wanted(cb_sequence *sequence) {
    cb_image *canvas = &slot_of(sequence, sequence->submitted)->image;
    int sample = sequence->sampled;
    if (sample < sequence->sample_count) {
        return (cb_wanted_frame){index_of_sample(sequence, sample),
                                 sample < sequence->kept_count ? &sequence->kept[sample] : canvas};
    }
    return (cb_wanted_frame){sequence->submitted, canvas};
}

// A kept sample counts from when it is drawn.
cb_frame_count cb_sequence_progress(const cb_sequence *sequence) {
    int64_t total = sequence->def.count;
    int64_t done =
        sequence->submitted + least(sequence->sampled, sequence->kept_count) - sequence->recalled;
    return (cb_frame_count){done, total};
}

static bool write_numbered(cb_sequence *s, const void *data, size_t size, cb_error *error) {
    cb_bytes name = {0};
    cb_number_path(&name, s->def.to.path, s->def.first + s->written * s->def.step);
    const char *path = (char *)name.data;
    bool last = s->written == s->def.count - 1;
    bool written = name.failed ? cb_fail_memory(error)
                               : cb_file_write_with(path, data, size,
                                                    last ? CB_SYNC_NOW : CB_SYNC_LATER, error);
    free(name.data);
    return written;
}

static bool write_to_memory(cb_sequence *s, const void *data, size_t size, cb_error *error) {
    if (!cb_budget_take(&s->share, size, 1, error)) {
        return false;
    }
    cb_bytes_append(s->def.to.memory, data, size);
    return !s->def.to.memory->failed || cb_fail_memory(error);
}

static bool write_next(cb_sequence *s, cb_error *error) {
    cb_backlog_finish(s->backlog, s->written);
    const slot *next = slot_of(s, s->written);
    bool raw = s->def.to.format == CB_FORMAT_RGBA;
    const void *data = raw ? (void *)next->image.pixels : next->encoded.data;
    size_t size = raw ? frame_bytes(&s->def) : next->encoded.size;
    if (next->failed) {
        return cb_fail_memory(error);
    }
    if (s->def.to.memory) {
        return write_to_memory(s, data, size, error);
    }
    if (s->def.to.numbered) {
        return write_numbered(s, data, size, error);
    }
    return s->def.to.format == CB_FORMAT_MP4 ? cb_video_write(&s->video, data, size, error)
                                             : cb_output_write(&s->output, data, size, error);
}

static bool complete(cb_sequence *s, cb_error *error) {
    return s->def.to.memory || s->def.to.numbered ||
           ((s->def.to.format != CB_FORMAT_MP4 || cb_video_finish(&s->video, error)) &&
            cb_output_commit(&s->output, s->def.to.one_of_many ? CB_SYNC_LATER : CB_SYNC_NOW,
                             error));
}

// Waits only for as many frames as frees the next slot, or at the end for all.
static bool submit_frame(cb_sequence *s, cb_error *error) {
    cb_backlog_add(s->backlog);
    bool last = ++s->submitted == s->def.count;
    for (int most_left = last ? 0 : s->depth - 1; s->submitted - s->written > most_left;
         s->written++) {
        if (!write_next(s, error)) {
            return false;
        }
    }
    return !last || complete(s, error);
}

static void submit_sample(cb_sequence *s) {
    cb_histogram_add(s->histogram, cb_sequence_wanted(s).canvas);
    if (++s->sampled == s->sample_count) {
        cb_palette_choose(&s->palette, s->histogram);
        free(s->histogram);
        s->histogram = NULL;
    }
}

// If the next frame was drawn as a sample, this puts it into its slot.
static bool recall_sample(cb_sequence *s) {
    if (s->histogram || s->recalled == s->kept_count ||
        index_of_sample(s, s->recalled) != s->submitted) {
        return false;
    }
    cb_image *canvas = &slot_of(s, s->submitted)->image, unused = *canvas;
    *canvas = s->kept[s->recalled];
    s->kept[s->recalled++] = unused;
    return true;
}

bool cb_sequence_submit(cb_sequence *sequence, cb_error *error) {
    bool going = true;
    if (sequence->histogram) {
        submit_sample(sequence);
    } else {
        going = submit_frame(sequence, error);
    }
    while (going && recall_sample(sequence)) {
        going = submit_frame(sequence, error);
    }
    return going;
}

void cb_sequence_destroy(cb_sequence *sequence) {
    if (!sequence) {
        return;
    }
    cb_backlog_destroy(sequence->backlog);
    cb_workers_destroy(sequence->band_workers);
    cb_video_abandon(&sequence->video);
    cb_output_abandon(&sequence->output);
    for (int i = 0; sequence->slots && i < sequence->slot_count; i++) {
        cb_image_destroy(&sequence->slots[i].image);
        free(sequence->slots[i].encoded.data);
    }
    for (int i = 0; i < sequence->kept_count; i++) {
        cb_image_destroy(&sequence->kept[i]);
    }
    free(sequence->slots);
    free(sequence->histogram);
    cb_budget_close(&sequence->share);
    free(sequence);
}
