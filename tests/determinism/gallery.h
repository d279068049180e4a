// The pictures behind the pinned hash. They are built through the API, with no file read.
#ifndef CB_TESTS_DETERMINISM_GALLERY_H
#define CB_TESTS_DETERMINISM_GALLERY_H

#include "base/fail.h"
#include "support/random.h"

#include <cubist/render.h>

enum { MAX_EXHIBITS = 128 };

typedef struct exhibit {
    char name[48];
    uint64_t hash;
} exhibit;

typedef struct gallery {
    cb_renderer *renderer;
    const char *folder; // to save the pictures in, or NULL
    exhibit exhibits[MAX_EXHIBITS];
    int count;
    cb_error error;
} gallery;

// Ends the program with the gallery's error, unless the call that was given it succeeded.
void expect(const gallery *g, bool succeeded);

void add_bytes(gallery *g, const void *bytes, size_t size, const char *name);

// Destroys the image.
void add_picture(gallery *g, cb_image *image, const char *name_format, ...) CB_PRINTF(3, 4);

uint64_t gallery_hash(const gallery *g);

// Seeded colours. With `holes`, about a third of the texels are clear and a third translucent.
cb_image noise_image(gallery *g, int width, int height, bool holes);
cb_vec3 random_point(uint64_t *seed, double radius);

void add_numbers(gallery *g);
void add_pipeline_pictures(gallery *g);
void add_figure_pictures(gallery *g);
void add_deformed_pictures(gallery *g);

#endif
