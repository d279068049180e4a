#include "person/booth.h"

#include "scene/builder.h"

static void place(booth *b, const cb_model *model) {
    assert_non_null(model);
    b->figure = cb_figure_create(b->scene, model, NULL);
    cb_builder builder = cb_builder_begin(b->scene, "booth");
    cb_builder_add(&builder, &(cb_node_def){.figure = b->figure});
    b->scene->root = cb_builder_end(&builder, NULL);
    assert_non_null(b->scene->root);
}

void booth_wear(booth *b, const cb_attachment *attachments, int count) {
    assert_non_null(attachments[0].model);
    place(b, cb_model_attach(b->scene, b->figure->model, attachments, count, NULL));
}

booth booth_open(const cb_image *skin, cb_arms arms) {
    booth b = {.scene = cb_scene_create(NULL),
               .renderer = cb_renderer_create(&(cb_renderer_def){.threads = 1}, NULL)};
    assert_true(b.scene && b.renderer && cb_image_create(&b.photo, PHOTO_SIDE, PHOTO_SIDE, NULL));
    place(&b, cb_person_create(b.scene, skin, arms, NULL));
    b.scene->samples = 1;
    b.scene->background = (cb_color){0};
    b.scene->light.ambient = 1;
    return b;
}

void booth_close(booth *b) {
    cb_image_destroy(&b->photo);
    cb_renderer_destroy(b->renderer);
    cb_scene_destroy(b->scene);
}

cb_quat degrees_xyz(double x, double y, double z) {
    return cb_quat_from_euler((cb_euler){.angles = {cb_radians(x), cb_radians(y), cb_radians(z)}});
}

void booth_pose(booth *b, const char *joint, cb_quat rotation) {
    int index = cb_model_find_joint(b->figure->model, joint);
    assert_int_not_equal(index, CB_NONE);
    cb_figure_set_joint(b->figure, index, cb_joint_pose_rigid(rotation, (cb_vec3){0}));
}

void booth_shoot(booth *b, cb_vec3 direction) {
    cb_camera *camera = &b->scene->camera;
    camera->target = (cb_vec3){0, 16, 0};
    camera->eye = cb_vec3_add(camera->target, cb_vec3_scale(cb_vec3_normalize(direction), 60));
    camera->lens = (cb_lens){.kind = CB_LENS_ORTHOGRAPHIC,
                             .height = (double)PHOTO_SIDE / PIXELS_A_UNIT,
                             .volume = {.z_near = 1, .z_far = 120}};
    assert_true(cb_scene_render(b->scene, b->renderer, 0, &b->photo, NULL));
}

uint32_t packed(cb_color color) {
    return (uint32_t)color.r << 24 | (uint32_t)color.g << 16 | (uint32_t)color.b << 8 | color.a;
}

uint32_t booth_color_at(const booth *b, double right, double up) {
    int x = (int)(PHOTO_SIDE / 2.0 + right * PIXELS_A_UNIT);
    int y = (int)(PHOTO_SIDE / 2.0 - (up - 16) * PIXELS_A_UNIT);
    return packed(b->photo.pixels[y * PHOTO_SIDE + x]);
}

int booth_count(const booth *b, uint32_t color) {
    int count = 0;
    for (int i = 0; i < PHOTO_SIDE * PHOTO_SIDE; i++) {
        count += packed(b->photo.pixels[i]) == color;
    }
    return count;
}

void paint_rect(cb_image *skin, cb_rect rect, uint32_t color) {
    int scale = skin->width / 64;
    for (int y = rect.y * scale; y < (rect.y + rect.height) * scale && y < skin->height; y++) {
        for (int x = rect.x * scale; x < (rect.x + rect.width) * scale; x++) {
            skin->pixels[y * skin->width + x] =
                (cb_color){(uint8_t)(color >> 24), (uint8_t)(color >> 16), (uint8_t)(color >> 8),
                           (uint8_t)color};
        }
    }
}

cb_image plain_skin(int width, int height, uint32_t color) {
    cb_image skin = {0};
    assert_true(cb_image_create(&skin, width, height, NULL));
    paint_rect(&skin, (cb_rect){0, 0, 64, 64}, color);
    return skin;
}

void paint_box(cb_image *skin, int u, int v, int w, int h, int d, uint32_t color) {
    paint_rect(skin, (cb_rect){u + d, v, 2 * w, d}, color);
    paint_rect(skin, (cb_rect){u, v + d, 2 * (w + d), h}, color);
}

void paint_base(cb_image *skin, int arm_width, uint32_t color) {
    paint_box(skin, 0, 0, 8, 8, 8, color);
    paint_box(skin, 16, 16, 8, 12, 4, color);
    paint_box(skin, 40, 16, arm_width, 12, 4, color);
    paint_box(skin, 32, 48, arm_width, 12, 4, color);
    paint_box(skin, 0, 16, 4, 12, 4, color);
    paint_box(skin, 16, 48, 4, 12, 4, color);
}
