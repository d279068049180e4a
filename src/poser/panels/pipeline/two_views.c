#include "poser/panels/pipeline/two_views.h"

#include <math.h>
#include <stdio.h>

static const char *const plane_names[2] = {"Near", "Far"};

static cb_color ink_of(int plane) {
    return plane == 0 ? cb_plane_colors[0] : CB_RGB(0xc3a4ff);
}

static int decimals_for(const cb_two_views *views) {
    return views->allowed.high < 30 ? 3 : 1;
}

// ---- Aiming ----

// The sides of an off-centre frustum are given on its near plane, so they move with it.
static cb_lens with_planes(cb_lens lens, const double planes[2]) {
    cb_view_volume v = lens.volume;
    double grown = lens.kind == CB_LENS_FRUSTUM ? planes[0] / v.z_near : 1;
    lens.volume = (cb_view_volume){v.left * grown, v.right * grown, v.bottom * grown,
                                   v.top * grown,  planes[0],       planes[1]};
    return lens;
}

// The scene's own planes are mostly far from the subject, where they teach little.
static bool place_planes(cb_two_views *views, const cb_editor *editor, cb_two_views_def def) {
    cb_outside *outside = &views->outside;
    double radius = outside->subject.radius, middle = fmax(-outside->subject.centre.z, radius);
    double end = middle + 2 * radius, gap = end / 100;
    views->allowed = (cb_interval){gap, end};
    if (views->own_planes) {
        return true;
    }
    outside->shown[0] = 0;
    outside->shown[1] = end;
    for (int i = 0; i < 2; i++) {
        double least = i == 0 ? gap : outside->planes[0] + gap;
        double wanted = middle + (def.planes[i] + views->shifts[i]) * radius;
        outside->planes[i] = fmin(fmax(wanted, least), i == 0 ? end - gap : end);
        views->shifts[i] =
            views->shifts[i] != 0 ? (outside->planes[i] - middle) / radius - def.planes[i] : 0;
    }
    const cb_scene *scene = editor->scene;
    cb_camera camera = cb_scene_camera_at(scene, (cb_shot){.time = editor->time});
    camera.lens = with_planes(camera.lens, outside->planes);
    return cb_camera_apply(&camera, scene->width, scene->height, &outside->camera, NULL);
}

static void lay_out(cb_two_views *views, const cb_lesson *lesson) {
    cb_area wide = lesson->area;
    cb_area room = wide.width > 1.9 * wide.height ? cb_cut_right(&wide, floor(wide.width * 0.36))
                                                  : cb_cut_bottom(&wide, floor(wide.height * 0.32));
    views->own_room = room;
    cb_rect shape = views->outside.camera.viewport;
    room = cb_area_inset(room, 4, 4);
    double fit = fmin(room.width / shape.width, room.height / shape.height);
    views->own = cb_sight_of(lesson, cb_area_centered(room, shape.width * fit, shape.height * fit),
                             views->outside.camera);
    cb_sight *sight = &views->onlooker;
    *sight = cb_sight_of(lesson, wide, views->outside.camera);
    if (sight->aimed) {
        sight->def =
            cb_outside_frame_def(&views->outside, sight->pixels.width, sight->pixels.height);
        sight->def.samples = lesson->samples;
    }
}

bool cb_aim_two_views(cb_two_views *views, const cb_lesson *lesson, cb_two_views_def def) {
    const cb_editor *editor = lesson->panel.editor;
    const cb_scene *scene = editor->scene;
    if (cb_has_changed(&views->found_for, editor, NULL, (cb_vec3){0})) {
        views->sound = cb_outside_begin(&views->found, scene, (cb_shot){.time = editor->time},
                                        scene->width, scene->height, NULL);
    }
    cb_outside *outside = &views->outside;
    *outside = views->found;
    outside->space = views->space;
    outside->zoom = exp(views->zoomed);
    outside->close_up = def.close_up;
    outside->bearing.turn = remainder(def.turn + views->turned.turn, 360);
    outside->bearing.tilt += views->turned.tilt;
    if (!views->sound || !place_planes(views, editor, def)) {
        return false;
    }
    lay_out(views, lesson);
    return views->onlooker.aimed && views->own.aimed;
}

// ---- The pointer ----

static void move_plane(cb_two_views *views, int plane, double distance) {
    views->shifts[plane] +=
        (distance - views->outside.planes[plane]) / views->outside.subject.radius;
}

static void walk_about(cb_two_views *views, cb_lesson *lesson) {
    cb_gesture gesture = cb_follow_gesture(lesson, "outside", views->onlooker.area);
    double tilt = views->found.bearing.tilt;
    views->turned.turn -= 0.4 * gesture.drag.x;
    views->turned.tilt =
        fmin(fmax(views->turned.tilt + 0.4 * gesture.drag.y, -80 - tilt), 80 - tilt);
    views->zoomed = fmin(fmax(views->zoomed - log(gesture.zoom), -3), 3);
}

// A point of the plane's outline that is clear of the subject, and in a close-up still in sight.
static cb_vec2 knob_at(const cb_two_views *views, int plane, double distance) {
    static const cb_vec2 places[2][2] = {{{1, 1}, {-1, 1}}, {{-0.7, 1}, {1, 0.2}}};
    cb_vec2 on = places[views->outside.close_up][plane], at = {0, 0};
    cb_sight_place(&views->onlooker, cb_frustum_point(&views->outside, on.x, on.y, distance), &at);
    return at;
}

// Until space is bent, a point of the plane's edge runs along a line as the plane moves.
static void drag_plane(cb_two_views *views, int plane, cb_vec2 by) {
    double distance = views->outside.planes[plane], radius = views->outside.subject.radius;
    cb_vec2 at = knob_at(views, plane, distance);
    cb_vec2 further = knob_at(views, plane, distance + radius);
    cb_vec2 way = {further.x - at.x, further.y - at.y};
    double squared = way.x * way.x + way.y * way.y;
    if (squared > 1) {
        move_plane(views, plane, distance + radius * (by.x * way.x + by.y * way.y) / squared);
    }
}

// A knob with a tag above it, kept within the picture.
static void plane_handle(cb_two_views *views, cb_lesson *lesson, int plane) {
    cb_ui *ui = lesson->panel.ui;
    cb_area inside = cb_area_inset(views->onlooker.area, 40, 28);
    cb_vec2 at = knob_at(views, plane, views->outside.planes[plane]);
    at = (cb_vec2){fmax(inside.x, fmin(at.x, inside.x + inside.width)),
                   fmax(inside.y, fmin(at.y, inside.y + inside.height))};
    char name[32], text[64];
    snprintf(name, sizeof name, "%s plane", plane_names[plane]);
    snprintf(text, sizeof text, "%s %.*f", plane_names[plane], decimals_for(views),
             views->outside.planes[plane]);
    cb_area handle = cb_paint_tag(ui, (cb_vec2){at.x, at.y - 17}, text, ink_of(plane));
    if (views->own_planes) {
        return;
    }
    handle.height = 36;
    drag_plane(views, plane, cb_follow_gesture(lesson, name, handle).drag);
    cb_ui_tooltip(ui, name, handle, "Drag to move the plane", NULL);
    cb_paint_disc(&ui->canvas, at, ui->hot == cb_ui_id(name) ? 8 : 6.5, CB_COLOR_TEXT);
    cb_paint_disc(&ui->canvas, at, 4.5, cb_plane_colors[plane]);
}

// ---- Showing ----

typedef struct with_frustum {
    cb_drawing drawing;
    const cb_editor *editor;
    const cb_outside *outside;
} with_frustum;

static void draw_with_frustum(const void *context, cb_frame *frame, const cb_frame_def *def) {
    const with_frustum *w = context;
    if (w->drawing.draw) {
        w->drawing.draw(w->drawing.context, frame, def);
    } else {
        cb_scene_draw(w->editor->scene, w->editor->time, frame);
    }
    cb_draw_frustum(frame, def, w->editor->scene, w->outside);
}

void cb_show_two_views(cb_two_views *views, cb_lesson *lesson, cb_drawing drawing) {
    cb_ui *ui = lesson->panel.ui;
    const double *planes = views->outside.planes;
    walk_about(views, lesson);
    cb_steer_camera(lesson, &views->own);
    with_frustum all = {drawing, lesson->panel.editor, &views->outside};
    cb_paint_plate(
        lesson, 0, &views->onlooker,
        (cb_drawing){draw_with_frustum, &all, {drawing.depends.x, planes[0], planes[1]}});
    cb_paint_plate(lesson, 1, &views->own, (cb_drawing){0});
    cb_paint_caption(ui, views->own_room, "The camera's picture");
    cb_area outer = ui->canvas.clip;
    ui->canvas.clip = cb_area_overlap(views->onlooker.area, outer);
    cb_paint_caption(ui, views->onlooker.area, "From outside  ·  Drag to walk round");
    for (int plane = 1; plane >= 0 && views->space <= CB_SPACE_VIEW; plane--) {
        plane_handle(views, lesson, plane);
    }
    ui->canvas.clip = outer;
}

void cb_plane_rows(cb_two_views *views, cb_ui *ui, cb_area *rows) {
    for (int i = 0; i < 2; i++) {
        double distance = views->outside.planes[i];
        cb_slider_def def = {.label = plane_names[i],
                             .unit = "",
                             .range = views->allowed,
                             .step = views->allowed.high / 1000,
                             .decimals = decimals_for(views),
                             .color = ink_of(i)};
        if (cb_slider_row(ui, cb_cut_top(rows, CB_ROW), def, &distance) != CB_SLIDER_IDLE &&
            !views->own_planes) {
            move_plane(views, i, distance);
        }
    }
    cb_toggle_row(ui, rows, "The scene's own planes",
                  "Those that it is rendered with, which cannot be moved here", &views->own_planes);
}
