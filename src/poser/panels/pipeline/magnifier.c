#include "poser/panels/pipeline/magnifier.h"

#include "poser/explain/pixel.h"

#include <math.h>

enum { COLUMNS = 7, ROWS = 5 };

static void paint_cells(const cb_canvas *canvas, cb_area lens, const cb_image *pixels,
                        const cb_image *samples) {
    double cell = lens.width / COLUMNS;
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < COLUMNS; x++) {
            cb_paint_rect(canvas,
                          (cb_area){lens.x + x * cell, lens.y + y * cell, cell - 1, cell - 1},
                          pixels->pixels[y * COLUMNS + x]);
        }
    }
    double pitch = lens.width / samples->width, radius = fmin(pitch * 0.3, 5);
    for (int y = 0; y < samples->height; y++) {
        for (int x = 0; x < samples->width; x++) {
            cb_vec2 at = {lens.x + (x + 0.5) * pitch - 0.5, lens.y + (y + 0.5) * pitch - 0.5};
            cb_paint_disc(canvas, at, radius + 0.75, (cb_color){0, 0, 0, 130});
            cb_paint_disc(canvas, at, radius, samples->pixels[y * samples->width + x]);
        }
    }
}

void cb_paint_magnifier(cb_magnifier *magnifier, const cb_panel *panel, const cb_sight *sight,
                        int sample_count) {
    cb_ui *ui = panel->ui;
    if (ui->hot == cb_ui_id("picture")) {
        *magnifier = (cb_magnifier){true, .pixel = cb_sight_pixel(sight, ui->pointer)};
    }
    cb_vec2 centre = magnifier->placed
                         ? magnifier->pixel
                         : (cb_vec2){sight->pixels.width / 2.0, sight->pixels.height / 2.0};
    int grid = cb_sample_grid(sample_count);
    cb_vec2 corner = {floor(centre.x) - (COLUMNS - 1) / 2.0, floor(centre.y) - (ROWS - 1) / 2.0};
    cb_color pixel_room[COLUMNS * ROWS], sample_room[COLUMNS * ROWS * CB_MOST_SAMPLES];
    cb_image pixels = {COLUMNS, ROWS, pixel_room},
             samples = {COLUMNS * grid, ROWS * grid, sample_room};
    cb_exposure exposure = {panel->editor->scene, panel->editor->time, sight->def, panel->renderer};
    exposure.def.samples = sample_count;
    if (!cb_render_pixels(&exposure, corner, &pixels) ||
        !cb_render_samples(&exposure, corner, &samples)) {
        return;
    }
    double scale = ui->canvas.scale;
    cb_area source = {(corner.x + sight->pixels.x) / scale, (corner.y + sight->pixels.y) / scale,
                      COLUMNS / scale, ROWS / scale};
    double cell = floor(fmin(fmax(sight->area.width / 24, 20), 48));
    cb_area lens = {sight->area.x + 14, sight->area.y + 14, COLUMNS * cell, ROWS * cell};
    if (cb_area_contains(cb_area_inset(lens, -30, -44), cb_area_center(source))) {
        lens.y = sight->area.y + sight->area.height - lens.height - 62; // out of the pointer's way
    }
    cb_paint_border(&ui->canvas, cb_area_inset(source, -2, -2), CB_COLOR_WELL);
    cb_paint_rounded(&ui->canvas,
                     (cb_area){lens.x - 6, lens.y - 6, lens.width + 11, lens.height + 30}, 7,
                     CB_COLOR_WELL);
    paint_cells(&ui->canvas, lens, &pixels, &samples);
    if (magnifier->marks_middle) {
        cb_area middle = cb_area_centered(lens, cell, cell);
        cb_paint_border(&ui->canvas, (cb_area){middle.x - 1, middle.y - 1, cell + 1, cell + 1},
                        CB_COLOR_KEY);
    }
    cb_ui_text(ui, (cb_area){lens.x, lens.y + lens.height + 2, lens.width, 18},
               "Pixels and their samples", CB_TEXT_SMALL, CB_ALIGN_CENTER, CB_COLOR_MUTED);
}
