#include "poser/panels/pipeline/pipeline_panel.h"

#include "poser/panels/pipeline/affine_lesson.h"
#include "poser/panels/pipeline/camera_lessons.h"
#include "poser/panels/pipeline/picture_lesson.h"
#include "poser/panels/pipeline/pixel_lesson.h"
#include "poser/panels/pipeline/stack_lesson.h"

#include <math.h>
#include <stdlib.h>

typedef enum topic { PICTURE, STACK, CAMERA, CLIPPING, PIXEL, AFFINE, TOPICS } topic;

typedef struct cb_lessons {
    topic topic;
    cb_easel easel;
    cb_picture_lesson picture;
    cb_stack_lesson stack;
    cb_two_views camera;
    cb_clipping_lesson clipping;
    cb_pixel_lesson pixel;
    cb_affine_lesson affine;
} cb_lessons;

static cb_lessons *create_lessons(cb_view view) {
    cb_lessons *lessons = calloc(1, sizeof *lessons);
    if (lessons && view == CB_VIEW_FRUSTUM) {
        lessons->topic = CAMERA;
    } else if (lessons) {
        lessons->picture.show = view;
    }
    return lessons;
}

void cb_pipeline_destroy(cb_pipeline *pipeline) {
    cb_lessons *lessons = pipeline->lessons;
    if (lessons) {
        cb_easel_clear(&lessons->easel);
        cb_steps_destroy(&lessons->stack.steps);
        cb_fates_destroy(&lessons->clipping.fates);
        cb_texture_destroy(lessons->affine.board);
        free(lessons);
    }
}

bool cb_pipeline_has_own_pictures(const cb_pipeline *pipeline) {
    return pipeline->open && pipeline->lessons && pipeline->lessons->topic != PICTURE;
}

bool cb_pipeline_is_still(const cb_pipeline *pipeline) {
    const cb_plate *plates = pipeline->lessons->easel.plates;
    return plates[0].image.pixels && !plates[0].rough && !plates[1].rough;
}

// Numbers that keep changing cannot be read, so a new lesson starts with the clip paused.
static void topic_buttons(cb_lessons *lessons, cb_panel *panel, cb_area area) {
    static const cb_button_def looks[TOPICS] = {
        {"Picture lesson", "Picture", .tip = "The views, and the selected joint's numbers"},
        {"Stack lesson", "Stack", .tip = "Step through each push, multiply, draw and pop"},
        {"Camera lesson", "Camera", .tip = "The frustum, and the way from the world to the screen"},
        {"Clipping lesson", "Clipping", .tip = "Which faces are culled, and which are cut"},
        {"Pixel lesson", "Pixel", .tip = "How one pixel gets its colour"},
        {"Affine lesson", "Affine", .tip = "Why textures need the perspective correction"}};
    for (topic i = 0; i < TOPICS; i++) {
        int column = (int)i % 3, row = (int)i / 3;
        cb_area cell = {area.x + column * area.width / 3, area.y + row * area.height / 2,
                        area.width / 3, area.height / 2};
        cb_button_def look = looks[i];
        look.on = lessons->topic == i;
        look.flat = true;
        if (cb_ui_button(panel->ui, cb_area_inset(cell, 2, 1), look) && !look.on) {
            lessons->topic = i;
            cb_easel_clear(&lessons->easel);
            bool pauses = panel->editor->playing && i != PICTURE;
            cb_ask(panel, (cb_action_request){.action = pauses ? CB_DO_PLAY : CB_DO_NOTHING});
        }
    }
}

static void show_lesson(cb_lessons *lessons, cb_picture *picture, cb_lesson *lesson) {
    switch (lessons->topic) {
    case STACK:
        cb_show_stack_lesson(&lessons->stack, lesson);
        break;
    case CAMERA:
        cb_show_camera_lesson(&lessons->camera, lesson);
        break;
    case CLIPPING:
        cb_show_clipping_lesson(&lessons->clipping, lesson);
        break;
    case PIXEL:
        cb_show_pixel_lesson(&lessons->pixel, lesson);
        break;
    case AFFINE:
        cb_show_affine_lesson(&lessons->affine, lesson);
        break;
    default:
        cb_show_picture_lesson(&lessons->picture, picture, lesson);
    }
}

cb_action_request cb_show_pipeline(cb_pipeline *pipeline, cb_picture *picture, cb_panel panel,
                                   cb_area area) {
    int samples = panel.editor->scene->samples;
    if (!pipeline->lessons && !(pipeline->lessons = create_lessons(pipeline->first_view))) {
        return cb_show_picture(picture, panel, area, CB_VIEW_SHADED, samples);
    }
    cb_lessons *lessons = pipeline->lessons;
    const cb_canvas *canvas = &panel.ui->canvas;
    cb_area column = cb_ui_is_narrow(panel.ui) ? cb_cut_bottom(&area, floor(area.height * 0.42))
                                               : cb_cut_left(&area, 268);
    cb_paint_rect(canvas, column, CB_COLOR_PANEL);
    cb_paint_rect(canvas, cb_cut_right(&column, 1), CB_COLOR_WELL);
    cb_area topics = cb_cut_top(&column, 60);
    cb_paint_rect(canvas, topics, CB_COLOR_POPUP);
    topic_buttons(lessons, &panel, cb_area_inset(topics, 10, 4));
    cb_lesson lesson = {panel, &lessons->easel, column, area,
                        lessons->easel.samples ? lessons->easel.samples : samples};
    show_lesson(lessons, picture, &lesson);
    return lesson.panel.asked;
}
