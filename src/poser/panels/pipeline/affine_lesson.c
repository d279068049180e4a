#include "poser/panels/pipeline/affine_lesson.h"

#include <math.h>

enum { SQUARES = 8, FIRST_SPLIT = 50, FIRST_TILT = 56 };

static cb_texture *create_board(void) {
    cb_color squares[SQUARES * SQUARES];
    for (int i = 0; i < SQUARES * SQUARES; i++) {
        squares[i] = (i + i / SQUARES) % 2 ? CB_RGB(0x2f5fb3) : CB_RGB(0xf3efe4);
    }
    return cb_texture_create(&(cb_image){SQUARES, SQUARES, squares}, NULL);
}

// The board stays put with its face up, and the eye goes from straight above it down to the side.
static cb_sight aim_at_board(const cb_lesson *lesson, double tilt) {
    cb_area area = lesson->area;
    double angle = cb_radians(tilt), aspect = fmax(area.width, 1) / fmax(area.height, 1);
    double half_height = fmax(0.56, 0.8 / aspect);
    cb_vec3 target = {0, 0, 0.35 * sin(angle)};
    cb_frame_def def = cb_frame_def_default();
    def.background = CB_RGB(0x3a404c);
    cb_look_at((cb_vec3){0, 2.1 * cos(angle), 2.1 * sin(angle) + target.z / 2}, target,
               (cb_vec3){0, sin(angle), -cos(angle)}, &def.view, NULL);
    cb_perspective(2 * atan(half_height), aspect, 0.1, 10, &def.projection, NULL);
    return cb_sight_of(lesson, area, def);
}

typedef struct board {
    const cb_mesh *mesh;
    const cb_texture *texture;
} board;

static void draw_board(const void *context, cb_frame *frame, const cb_frame_def *def) {
    (void)def;
    const board *b = context;
    cb_material paint = cb_material_default();
    paint.texture = b->texture;
    paint.filter = CB_FILTER_NEAREST;
    paint.wrap = CB_WRAP_CLAMP;
    paint.lit = false;
    cb_mat4 identity = cb_mat4_identity();
    cb_draw(frame, b->mesh, &identity, &paint);
}

static void paint_triangles(const cb_canvas *canvas, const cb_sight *sight, const cb_mesh *mesh) {
    cb_polygon face = cb_mesh_face(mesh, 0);
    for (int i = 0; i < 5; i++) {
        cb_paint_segment(canvas, sight, face.corners[i % 4], face.corners[i < 4 ? (i + 1) % 4 : 2],
                         2, CB_COLOR_KEY);
    }
}

static void paint_halves(const cb_affine_lesson *state, cb_lesson *lesson, cb_sight sight,
                         double split) {
    cb_ui *ui = lesson->panel.ui;
    board subject = {lesson->panel.editor->scene->plane, state->board};
    cb_drawing drawing = {state->own_scene ? NULL : draw_board, &subject, {state->own_scene, 0, 0}};
    cb_area outer = ui->canvas.clip, halves[2] = {{0}, sight.area};
    halves[0] = cb_cut_left(&halves[1], split - sight.area.x);
    for (int i = 0; i < 2; i++) {
        const char *name = i == 0 ? "Perspective-correct" : "Affine";
        ui->canvas.clip = cb_area_overlap(halves[i], outer);
        sight.def.show = i == 0 ? CB_VIEW_SHADED : CB_VIEW_AFFINE;
        cb_paint_plate(lesson, i, &sight, drawing);
        if (!state->own_scene) {
            paint_triangles(&ui->canvas, &sight, subject.mesh);
        }
        double aside = cb_ui_width(ui, CB_TEXT_SMALL, name) / 2 + 16;
        cb_paint_tag(ui, (cb_vec2){split + (i == 0 ? -aside : aside), sight.area.y + 18}, name,
                     CB_COLOR_TEXT);
    }
    ui->canvas.clip = cb_area_overlap(sight.area, outer);
    cb_vec2 knob = {split, sight.area.y + sight.area.height - 28};
    cb_paint_rect(&ui->canvas, (cb_area){split - 1, sight.area.y, 2, sight.area.height},
                  CB_COLOR_WELL);
    cb_paint_disc(&ui->canvas, knob, 11, CB_COLOR_WELL);
    cb_paint_disc(&ui->canvas, knob, 8, CB_COLOR_TEXT);
    ui->canvas.clip = outer;
}

static void slider_row(cb_ui *ui, cb_area *rows, cb_slider_def def, double first, double *change) {
    double value = first + *change;
    def.step = 1;
    def.color = CB_COLOR_BRIGHT;
    cb_slider_row(ui, cb_cut_top(rows, CB_ROW), def, &value);
    *change = fmin(fmax(value, def.range.low), def.range.high) - first;
}

static void show_controls(cb_affine_lesson *state, cb_lesson *lesson) {
    cb_ui *ui = lesson->panel.ui;
    cb_area rows = cb_column_begin(lesson);
    cb_cut_top(&rows, 8);
    slider_row(ui, &rows, (cb_slider_def){"Split", "%", .range = {0, 100}}, FIRST_SPLIT,
               &state->split);
    if (!state->own_scene) {
        slider_row(ui, &rows, (cb_slider_def){"Tilt", "°", .range = {0, 80}}, FIRST_TILT,
                   &state->tilt);
    }
    cb_toggle_row(ui, &rows, "The scene, not the board", "Small faces hide the difference",
                  &state->own_scene);
    cb_heading(ui, &rows, "Perspective-correct");
    cb_note_row(ui, &rows, "u = mix(u / w) / mix(1 / w)");
    cb_heading(ui, &rows, "Affine");
    cb_note_row(ui, &rows, "u = mix(u)");
    cb_cut_top(&rows, 8);
    cb_note_row(ui, &rows,
                "Each mixes a triangle's corners by their weights on the screen. With no "
                "tilt, every corner has the same w, and the two agree.");
    cb_column_end(lesson, rows);
}

void cb_show_affine_lesson(cb_affine_lesson *state, cb_lesson *lesson) {
    cb_ui *ui = lesson->panel.ui;
    cb_notice(lesson, "Without the correction, far squares are as deep as near ones, and straight "
                      "lines kink where two triangles meet.");
    cb_area area = lesson->area;
    state->board = state->board ? state->board : create_board();
    cb_sight sight = state->own_scene ? cb_aim_closely(lesson, area)
                                      : aim_at_board(lesson, FIRST_TILT + state->tilt);
    cb_touch touch = cb_ui_touch(ui, "halves", area);
    if (touch.pressed || touch.dragged) {
        state->split =
            fmin(fmax(100 * (ui->pointer.x - area.x) / area.width, 0), 100) - FIRST_SPLIT;
    }
    if (sight.aimed) {
        paint_halves(state, lesson, sight,
                     round(area.x + area.width * (FIRST_SPLIT + state->split) / 100));
    }
    show_controls(state, lesson);
}
