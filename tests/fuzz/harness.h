// What the fuzz targets share.
#ifndef CB_TESTS_FUZZ_HARNESS_H
#define CB_TESTS_FUZZ_HARNESS_H

#include "scene/model.h"

#include <cubist/scene.h>

#include <stddef.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Aborts, which a fuzzer counts as a finding.
#define require(condition) require_that(condition, #condition)
void require_that(bool holds, const char *text);

// A refusal must have a status, and a message of one line.
void require_reason(const cb_error *error);

// Renders one moment of the scene very small, and picks in another.
void render_small(cb_scene *scene);

// The same for a figure of the model, alone in the scene and playing its first clip.
void play_first_clip(cb_scene *scene, const cb_model *model);

#endif
