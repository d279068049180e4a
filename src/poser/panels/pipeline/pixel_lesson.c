#include "poser/panels/pipeline/pixel_lesson.h"

#include "poser/panels/pipeline/magnifier.h"
#include "scene/describe.h"

#include <math.h>
#include <stdio.h>

enum { ENLARGED = 96 };

static void choose_pixel(cb_pixel_lesson *state, cb_lesson *lesson, const cb_sight *sight,
                         const cb_exposure *exposure) {
    cb_ui *ui = lesson->panel.ui;
    cb_vec2 at = state->pixel;
    if (state->width != sight->pixels.width || state->height != sight->pixels.height) {
        state->width = sight->pixels.width;
        state->height = sight->pixels.height;
        at = cb_find_edge_pixel(exposure);
    }
    if (cb_steer_camera(lesson, sight)) {
        at = cb_sight_pixel(sight, ui->pointer);
    }
    at.x += cb_arrow_keys(ui, CB_KEY_LEFT, CB_KEY_RIGHT);
    at.y += cb_arrow_keys(ui, CB_KEY_UP, CB_KEY_DOWN);
    state->pixel = (cb_vec2){fmin(fmax(floor(at.x), 0), state->width - 1),
                             fmin(fmax(floor(at.y), 0), state->height - 1)};
    state->sample %= lesson->samples;
}

static void study(cb_pixel_lesson *state, const cb_editor *editor, const cb_exposure *exposure) {
    if (cb_has_changed(&state->studied, editor, &exposure->def,
                       (cb_vec3){state->pixel.x, state->pixel.y, state->sample})) {
        state->covered = cb_study_pixel(exposure, state->pixel, &state->whole) &&
                         cb_study_sample(exposure, state->pixel, state->sample, &state->one);
    }
}

// The corners are lettered in the order of the weights, on the side away from the sample.
static void paint_triangle(cb_ui *ui, const cb_sight *sight, const cb_vec3 corners[3],
                           cb_vec2 sample) {
    for (int i = 0; i < 3; i++) {
        cb_paint_segment(&ui->canvas, sight, corners[i], corners[(i + 1) % 3], 1.5, CB_COLOR_KEY);
    }
    for (int i = 0; i < 3; i++) {
        cb_vec2 at;
        if (cb_sight_place(sight, corners[i], &at)) {
            cb_vec2 out = {at.x - sample.x, at.y - sample.y};
            double apart = 14 / fmax(hypot(out.x, out.y), 0.01);
            cb_paint_tag(ui, (cb_vec2){at.x + out.x * apart, at.y + out.y * apart},
                         (const char[]){(char)('A' + i), 0}, CB_COLOR_KEY);
        }
    }
}

static void paint_marks(const cb_pixel_lesson *state, cb_lesson *lesson, const cb_sight *sight) {
    cb_ui *ui = lesson->panel.ui;
    cb_vec2 at = cb_sight_point(sight, (cb_vec2){state->pixel.x + 0.5, state->pixel.y + 0.5});
    cb_area outer = ui->canvas.clip;
    ui->canvas.clip = cb_area_overlap(sight->area, outer);
    if (state->covered) {
        paint_triangle(ui, sight, state->one.found.corners, at);
    }
    cb_paint_circle(&ui->canvas, at, 9, 2, CB_COLOR_TEXT);
    cb_paint_magnifier(&(cb_magnifier){true, state->pixel, .marks_middle = true}, &lesson->panel,
                       sight, lesson->samples);
    cb_paint_caption(ui, sight->area, "Click a pixel  ·  The arrow keys move it");
    ui->canvas.clip = outer;
}

static void sample_grid(cb_pixel_lesson *state, cb_ui *ui, cb_area square) {
    int grid = state->whole.grid;
    double side = square.width / grid;
    for (int i = 0; i < grid * grid; i++) {
        int column = i % grid, row = i / grid;
        cb_area cell = {square.x + column * side, square.y + row * side, side - 1, side - 1};
        char name[32];
        snprintf(name, sizeof name, "sample %d", i + 1);
        state->sample = cb_ui_touch(ui, name, cell).pressed ? i : state->sample;
        cb_paint_rect(&ui->canvas, cell, state->whole.samples[i]);
        if (i == state->sample) {
            cb_paint_border(&ui->canvas, cell, CB_COLOR_TEXT);
            cb_paint_border(&ui->canvas, cb_area_inset(cell, 1, 1), CB_COLOR_WELL);
            cb_paint_disc(&ui->canvas, cb_area_center(cell), 2.5, CB_COLOR_WELL);
        }
    }
}

static void enlarged_rows(cb_pixel_lesson *state, cb_ui *ui, cb_area *rows) {
    cb_cut_top(rows, 6);
    cb_area row = cb_cut_top(rows, ENLARGED);
    sample_grid(state, ui, cb_cut_left(&row, ENLARGED));
    cb_paint_rect(&ui->canvas, cb_cut_right(&row, ENLARGED), state->whole.color);
    cb_ui_text(ui, cb_area_centered(row, row.width, 16), "mean", CB_TEXT_SMALL, CB_ALIGN_CENTER,
               CB_COLOR_MUTED);
}

static void color_row(cb_ui *ui, cb_area *rows, const char *label, cb_color c) {
    cb_paint_rect(&ui->canvas, (cb_area){rows->x + rows->width - 24, rows->y + 2, 24, 13}, c);
    cb_fact_row(ui, rows, label, c.a < 255 ? "%d  %d  %d  (%d)" : "%d  %d  %d", c.r, c.g, c.b, c.a);
}

static const char *owner_of(const cb_scene *scene, const cb_hit *hit) {
    const char *name = cb_link_name(hit->node);
    if (!*name && hit->joint != CB_NONE) {
        return cb_scene_figure(scene, hit->figure)->model->joints[hit->joint].name;
    }
    return *name ? name : hit->figure == CB_NO_FIGURE ? "the scenery" : "a figure";
}

static void sample_rows(const cb_sample_story *s, const cb_scene *scene, cb_ui *ui, cb_area *rows) {
    const cb_surface *material = s->found.material;
    const double *shares = s->found.shares;
    cb_fact_row(ui, rows, "face", "%zu of %s", s->found.face, owner_of(scene, &s->found.hit));
    cb_fact_row(ui, rows, "barycentric", "A %.2f  B %.2f  C %.2f", s->weights[0], s->weights[1],
                s->weights[2]);
    cb_fact_row(ui, rows, "corrected", "A %.2f  B %.2f  C %.2f", shares[0], shares[1], shares[2]);
    cb_fact_row(ui, rows, "depth", "%.5f, at %.4g", s->depth, s->distance);
    cb_fact_row(ui, rows, "u, v", "%.4f  %.4f", s->uv.x, s->uv.y);
    if (material->texture && material->filter == CB_FILTER_TRILINEAR) {
        cb_fact_row(ui, rows, "mipmap", "level %.2f", s->level);
    } else {
        cb_fact_row(ui, rows, "mipmap", "%s",
                    !material->texture                      ? "none: no texture"
                    : material->filter == CB_FILTER_NEAREST ? "level 0: nearest filter"
                                                            : "level 0: bilinear filter");
    }
    color_row(ui, rows, "unlit", s->unlit);
    cb_fact_row(ui, rows, "× light",
                material->alpha == CB_ALPHA_BLEND ? "%.2f, then blended" : "%.2f", s->light);
}

static void show_controls(cb_pixel_lesson *state, cb_lesson *lesson) {
    cb_ui *ui = lesson->panel.ui;
    cb_area rows = cb_column_begin(lesson);
    cb_sample_buttons(lesson, &rows);
    enlarged_rows(state, ui, &rows);
    char title[80];
    snprintf(title, sizeof title, "Sample %d of pixel %.0f, %.0f", state->sample + 1,
             state->pixel.x, state->pixel.y);
    cb_ui_mark(ui, "chosen sample", cb_heading(ui, &rows, title), title);
    if (state->covered) {
        sample_rows(&state->one, lesson->panel.editor->scene, ui, &rows);
    } else {
        cb_fact_row(ui, &rows, "face", "none: the background");
    }
    color_row(ui, &rows, "= colour", state->whole.samples[state->sample]);
    cb_heading(ui, &rows, "The mean of all its samples");
    cb_vec3 mean = state->whole.mean;
    cb_fact_row(ui, &rows, "linear", "%.3f  %.3f  %.3f", mean.x, mean.y, mean.z);
    color_row(ui, &rows, "sRGB", state->whole.color);
    cb_column_end(lesson, rows);
}

void cb_show_pixel_lesson(cb_pixel_lesson *state, cb_lesson *lesson) {
    const cb_editor *editor = lesson->panel.editor;
    cb_notice(lesson, "Each sample is shaded by itself, and the pixel is their mean, so on an edge "
                      "it takes a colour between the two sides.");
    cb_sight sight = cb_aim_closely(lesson, lesson->area);
    if (!sight.aimed) {
        return;
    }
    cb_exposure exposure = {editor->scene, editor->time, sight.def, lesson->panel.renderer};
    choose_pixel(state, lesson, &sight, &exposure);
    study(state, editor, &exposure);
    cb_paint_plate(lesson, 0, &sight, (cb_drawing){0});
    if (lesson->panel.ui->canvas.image) {
        paint_marks(state, lesson, &sight);
    }
    show_controls(state, lesson);
}
