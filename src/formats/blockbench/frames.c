// Cutting a texture's image into frames, and putting them in order. Most textures have one.
#include "formats/blockbench/textures.h"

#include "formats/blockbench/values.h"

#include <math.h>
#include <string.h>

enum { TICKS_A_SECOND = 20, USUAL_FPS = 7 };

// An image that is taller than its UV size would have it is a stack of frames.
static int count_frames(const cb_image *image, cb_vec2 uv_size) {
    double frames = ceil(uv_size.x / uv_size.y * image->height / image->width - 0.05);
    return (int)fmin(fmax(frames, 1), image->height);
}

bool cb_bb_count_frames(cb_bb_textures *textures, size_t count) {
    textures->frames += count;
    return textures->frames <= CB_BB_MAX_FRAMES ||
           cb_fail(textures->project->error, CB_ERROR_LIMIT,
                   "the textures and their materials have more than %d frames in all",
                   CB_BB_MAX_FRAMES);
}

// Numbers with spaces between them. What follows a colon is a frame's own length, which is not
// kept.
static int read_custom_order(const char *text, const cb_texture *const *frames, int count,
                             const cb_texture **order) {
    int length = 0;
    while (*(text += strspn(text, " ,"))) {
        int frame = 0;
        for (; *text >= '0' && *text <= '9' && frame < count; text++) {
            frame = frame * 10 + (*text - '0');
        }
        text += strcspn(text, " ,");
        if (frame < count) {
            order[length++] = frames[frame];
        }
    }
    return length;
}

static bool put_in_order(cb_bb_project *project, const cb_field *field,
                         const cb_texture *const *frames, int count, cb_flipbook *flipbook) {
    const char *type = cb_bb_text(field, "frame_order_type", "loop");
    const char *custom = strcmp(type, "custom") == 0 ? cb_bb_text(field, "frame_order", "") : "";
    const cb_texture **order =
        cb_bb_allocate(project, 2 * (size_t)count + strlen(custom) / 2, sizeof(cb_texture *));
    if (!order) {
        return false;
    }
    int length = read_custom_order(custom, frames, count, order);
    if (length == 0) {
        length = strcmp(type, "back_and_forth") == 0 ? 2 * count - 2 : count;
        bool backwards = strcmp(type, "backwards") == 0;
        for (int i = 0; i < length; i++) {
            order[i] = frames[backwards ? count - 1 - i : i < count ? i : length - i];
        }
    }
    flipbook->frames = order;
    flipbook->frame_count = length;
    return true;
}

static bool read_rate(const cb_bb_project *project, const cb_field *field, cb_flipbook *flipbook) {
    double ticks = 1, fps = USUAL_FPS;
    bool read = cb_bb_read_positive(cb_bb_member(field, "frame_time"), &ticks) &&
                cb_bb_read_positive(cb_bb_member(field, "fps"), &fps);
    flipbook->frame_seconds = project->format.java_block ? ticks / TICKS_A_SECOND : 1 / fps;
    return read;
}

bool cb_bb_cut_frames(cb_bb_textures *textures, const cb_field *field, const cb_image *image,
                      cb_bb_texture *texture) {
    cb_bb_project *project = textures->project;
    int count = count_frames(image, texture->uv_size);
    const cb_texture **frames = cb_bb_allocate(project, (size_t)count, sizeof(cb_texture *));
    bool cut =
        frames && cb_bb_count_frames(textures, (size_t)count) &&
        cb_bb_survey_opacity(image, count, &project->scratch, &texture->opacity, field->error);
    cb_image frame = {image->width, image->height / count, image->pixels};
    for (int i = 0; cut && i < count; i++) {
        frames[i] = cb_scene_add_texture(project->file->scene, &frame, field->error);
        frame.pixels += (size_t)frame.width * (size_t)frame.height;
        cut = frames[i] != NULL;
    }
    if (!cut) {
        return cb_blame(field);
    }
    texture->flipbook = (cb_flipbook){frames, 1, 0};
    return count == 1 || (put_in_order(project, field, frames, count, &texture->flipbook) &&
                          read_rate(project, field, &texture->flipbook));
}
