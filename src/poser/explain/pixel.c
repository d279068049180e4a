#include "poser/explain/pixel.h"

#include "math/srgb.h"

#include <math.h>

// The viewport moves so that only the wanted pixels fall in the image. A picture n times the size
// with one sample a pixel has exactly the samples of one with n×n.
static cb_frame_def samples_from(const cb_exposure *exposure, cb_vec2 corner) {
    cb_frame_def def = exposure->def;
    int grid = cb_sample_grid(def.samples);
    def.samples = 1;
    def.viewport = (cb_rect){-(int)corner.x * grid, -(int)corner.y * grid,
                             def.viewport.width * grid, def.viewport.height * grid};
    return def;
}

static bool render(const cb_exposure *exposure, cb_frame_def def, cb_image *image) {
    cb_frame *frame = cb_frame_begin(exposure->renderer, &def);
    cb_scene_draw(exposure->scene, exposure->time, frame);
    return cb_frame_end(frame, image, NULL);
}

bool cb_render_pixels(const cb_exposure *exposure, cb_vec2 corner, cb_image *image) {
    cb_frame_def def = exposure->def;
    def.viewport.x = -(int)corner.x;
    def.viewport.y = -(int)corner.y;
    return render(exposure, def, image);
}

bool cb_render_samples(const cb_exposure *exposure, cb_vec2 corner, cb_image *image) {
    return render(exposure, samples_from(exposure, corner), image);
}

bool cb_study_pixel(const cb_exposure *exposure, cb_vec2 pixel, cb_pixel_story *story) {
    int grid = cb_sample_grid(exposure->def.samples);
    *story = (cb_pixel_story){.grid = grid};
    if (!cb_render_pixels(exposure, pixel, &(cb_image){1, 1, &story->color}) ||
        !cb_render_samples(exposure, pixel, &(cb_image){grid, grid, story->samples})) {
        return false;
    }
    double alpha = 0;
    for (int i = 0; i < grid * grid; i++) {
        float c[4];
        cb_color_to_linear(story->samples[i], c);
        story->mean = cb_vec3_add_scaled(story->mean, (cb_vec3){c[0], c[1], c[2]}, c[3]);
        alpha += c[3];
    }
    story->mean = cb_vec3_scale(story->mean, alpha > 0 ? 1 / alpha : 0);
    return true;
}

// ---- One sample ----

// The corners' (x, y, w) on the grid of samples are the columns of a matrix. The rows of its
// inverse are the planes of each corner's share over w, as in raster/05_setup/setup.h.
static double level_of(const cb_sample_story *story, const cb_vec4 clip[3], cb_rect samples) {
    const cb_surface *material = story->found.material;
    cb_mat4 corners = cb_mat4_identity(), planes;
    double w = 0;
    for (int i = 0; i < 3; i++) {
        corners.m[0][i] = clip[i].x * samples.width / 2;
        corners.m[1][i] = clip[i].y * samples.height / 2;
        corners.m[2][i] = clip[i].w;
        w += story->found.shares[i] * clip[i].w;
    }
    if (!material->texture || material->filter != CB_FILTER_TRILINEAR ||
        !cb_mat4_inverse(corners, &planes)) {
        return 0;
    }
    const cb_image *image = cb_texture_image(material->texture);
    double longest = 1;
    for (int axis = 0; axis < 2; axis++) {
        cb_vec2 step = {0, 0};
        for (int i = 0; i < 3; i++) {
            cb_vec2 uv = story->found.uvs[i];
            step.x += (uv.x * material->uv_scale.x - story->uv.x) * planes.m[i][axis] * w;
            step.y += (uv.y * material->uv_scale.y - story->uv.y) * planes.m[i][axis] * w;
        }
        longest = fmax(longest, hypot(step.x * image->width, step.y * image->height));
    }
    return fmin(log2(longest), floor(log2(fmax(image->width, image->height))));
}

static void interpolate(cb_sample_story *story, const cb_frame_def *def) {
    const cb_face_hit *found = &story->found;
    cb_mat4 identity = cb_mat4_identity();
    cb_spaces point = cb_point_in_spaces(def, &identity, found->hit.world);
    story->depth = point.screen.z;
    story->distance = -point.view.z;
    cb_vec4 clip[3];
    for (int i = 0; i < 3; i++) {
        clip[i] = cb_point_in_spaces(def, &identity, found->corners[i]).clip;
        story->weights[i] = found->shares[i] * clip[i].w / point.clip.w;
        story->uv.x += found->shares[i] * found->uvs[i].x * found->material->uv_scale.x;
        story->uv.y += found->shares[i] * found->uvs[i].y * found->material->uv_scale.y;
    }
    story->level = level_of(story, clip, def->viewport);
}

typedef struct whitewash {
    cb_frame *frame;
    size_t place;
    cb_surface white;
} whitewash;

static void draw_whitewashed(void *context, const cb_visit *visit) {
    const whitewash *wash = context;
    cb_draw_surface(wash->frame, visit->mesh, visit->deformation, visit->world,
                    visit->place == wash->place ? &wash->white : visit->material);
}

// The light is the colour that the sample would have if its mesh were white, with the same holes.
static double light_on(const cb_exposure *exposure, const cb_frame_def *def,
                       const cb_face_hit *found) {
    cb_surface white = *found->material;
    bool has_holes = white.texture && white.alpha != CB_ALPHA_OPAQUE;
    cb_texture *stencil = has_holes ? cb_texture_create_stencil(&white) : NULL;
    white.texture = stencil;
    white.color[0] = white.color[1] = white.color[2] = 1;
    white.vertex_colors = false;
    if (white.alpha == CB_ALPHA_BLEND) {
        white.alpha = CB_ALPHA_MASK;
        white.alpha_cutoff = 1e-3;
    }
    cb_frame *frame = cb_frame_begin(exposure->renderer, def);
    cb_scene_walk(exposure->scene, exposure->time, cb_scene_places(exposure->scene),
                  draw_whitewashed, &(whitewash){frame, found->hit.place, white});
    cb_color grey = {0};
    cb_frame_end(frame, &(cb_image){1, 1, &grey}, NULL);
    cb_texture_destroy(stencil);
    return cb_srgb_to_linear(grey.g / 255.0);
}

bool cb_study_sample(const cb_exposure *exposure, cb_vec2 pixel, int sample,
                     cb_sample_story *story) {
    int grid = cb_sample_grid(exposure->def.samples);
    cb_frame_def def = samples_from(exposure, pixel); // of a picture that starts at the sample
    def.viewport.x -= sample % grid;
    def.viewport.y -= sample / grid;
    *story = (cb_sample_story){0};
    if (!cb_scene_pick_face(exposure->scene, exposure->time, &def, (cb_vec2){0.5, 0.5},
                            &story->found)) {
        return false;
    }
    interpolate(story, &def);
    story->light = light_on(exposure, &def, &story->found);
    def.light.ambient = 1;
    return render(exposure, def, &(cb_image){1, 1, &story->unlit});
}

// ---- Somewhere to start ----

static size_t figure_at(const cb_exposure *exposure, cb_vec2 point) {
    cb_hit hit;
    bool found = cb_scene_pick(exposure->scene, exposure->time, &exposure->def, point, &hit);
    return found ? hit.figure : CB_NO_FIGURE - 1;
}

// Where the thing in the middle of a row ends on its right, found by halving.
static double edge_in_row(const cb_exposure *exposure, double y) {
    double inside = exposure->def.viewport.width / 2.0, outside = 2 * inside - 0.5;
    size_t subject = figure_at(exposure, (cb_vec2){inside, y});
    if (figure_at(exposure, (cb_vec2){outside, y}) == subject) {
        return floor(inside) + 0.5;
    }
    while (outside - inside > 0.1) {
        double middle = (inside + outside) / 2;
        *(figure_at(exposure, (cb_vec2){middle, y}) == subject ? &inside : &outside) = middle;
    }
    return inside;
}

// An edge that only grazes a pixel leaves its samples alike, so a few rows are tried.
cb_vec2 cb_find_edge_pixel(const cb_exposure *exposure) {
    double y = floor(exposure->def.viewport.height / 2.0), x = edge_in_row(exposure, y + 0.5);
    for (int tries = 0; tries < 6 && fabs(x - floor(x) - 0.5) > 0.25; tries++) {
        y -= 3;
        x = edge_in_row(exposure, y + 0.5);
    }
    return (cb_vec2){floor(x), y};
}
