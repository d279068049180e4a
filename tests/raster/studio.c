#include "studio.h"

#include <stdlib.h>

studio studio_open(int width, int height) {
    studio s = {.renderer = cb_renderer_create(NULL, NULL),
                .cube = cb_mesh_create_cube(NULL),
                .plane = cb_mesh_create_plane(NULL),
                .def = cb_frame_def_default()};
    assert_true(s.renderer && s.cube && s.plane && cb_image_create(&s.image, width, height, NULL));
    s.def.samples = 1;
    s.def.background = BLACK;
    return s;
}

void studio_close(studio *s) {
    cb_image_destroy(&s->image);
    cb_mesh_destroy(s->plane);
    cb_mesh_destroy(s->cube);
    cb_renderer_destroy(s->renderer);
}

void studio_look(studio *s, cb_vec3 eye, cb_vec3 target, double fov_degrees, double z_near,
                 double z_far) {
    double aspect = (double)s->image.width / s->image.height;
    assert_true(cb_look_at(eye, target, (cb_vec3){0, 1, 0}, &s->def.view, NULL));
    assert_true(
        cb_perspective(cb_radians(fov_degrees), aspect, z_near, z_far, &s->def.projection, NULL));
}

void studio_use_pixels(studio *s) {
    s->def.view = cb_mat4_identity();
    cb_view_volume volume = {0, s->image.width, s->image.height, 0, -1, 1};
    assert_true(cb_orthographic_off_centre(volume, &s->def.projection, NULL));
}

cb_frame *studio_begin(studio *s) {
    return cb_frame_begin(s->renderer, &s->def);
}

void studio_end(studio *s, cb_frame *frame) {
    cb_error error;
    if (!cb_frame_end(frame, &s->image, &error)) {
        fail_msg("%s", error.message);
    }
}

void studio_draw_one(studio *s, const cb_mesh *mesh, cb_mat4 model, cb_material material) {
    cb_frame *frame = studio_begin(s);
    cb_draw(frame, mesh, &model, &material);
    studio_end(s, frame);
}

cb_mesh *triangle_soup(const cb_vec3 *corners, size_t triangle_count) {
    uint32_t *indices = test_malloc(triangle_count * 3 * sizeof *indices);
    for (uint32_t i = 0; i < triangle_count * 3; i++) {
        indices[i] = i;
    }
    cb_mesh_def def = {.vertex_count = triangle_count * 3,
                       .positions = corners,
                       .triangle_count = triangle_count,
                       .triangles = indices};
    cb_mesh *mesh = cb_mesh_create(&def, NULL);
    test_free(indices);
    assert_non_null(mesh);
    return mesh;
}

cb_material unlit(cb_color color) {
    cb_material material = cb_material_default();
    material.color = color;
    material.lit = false;
    material.double_sided = true;
    material.alpha = color.a < 255 ? CB_ALPHA_BLEND : CB_ALPHA_OPAQUE;
    return material;
}

cb_mat4 placed(cb_vec3 position, cb_vec3 scale) {
    return cb_mat4_mul(cb_mat4_translate(position), cb_mat4_scale(scale));
}

cb_vec3 random_vector(uint64_t *seed, double reach) {
    cb_vec3 v;
    v.x = random_between(seed, -reach, reach);
    v.y = random_between(seed, -reach, reach);
    v.z = random_between(seed, -reach, reach);
    return v;
}

cb_mat4 random_rotation(uint64_t *seed) {
    cb_vec3 axis = random_vector(seed, 1);
    return cb_mat4_rotate(axis, random_between(seed, -CB_PI, CB_PI));
}

cb_image random_image(uint64_t *seed, int width, int height, bool with_alpha) {
    cb_image image;
    assert_true(cb_image_create(&image, width, height, NULL));
    for (int i = 0; i < width * height; i++) {
        uint64_t bits = random_bits(seed);
        image.pixels[i] = (cb_color){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16),
                                     with_alpha ? (uint8_t)(bits >> 24) : 255};
    }
    return image;
}

cb_texture *random_texture(uint64_t *seed, int width, int height, bool with_alpha) {
    cb_image image = random_image(seed, width, height, with_alpha);
    cb_texture *texture = cb_texture_create(&image, NULL);
    cb_image_destroy(&image);
    assert_non_null(texture);
    return texture;
}

cb_color pixel_at(const cb_image *image, int x, int y) {
    return image->pixels[y * image->width + x];
}

int color_distance(cb_color a, cb_color b) {
    return (int)fmax(fmax(abs(a.r - b.r), abs(a.g - b.g)), fmax(abs(a.b - b.b), abs(a.a - b.a)));
}

int count_color(const cb_image *image, cb_color color) {
    int count = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        count += color_distance(image->pixels[i], color) == 0;
    }
    return count;
}

int level_of(double linear) {
    double encoded = linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
    return (int)lround(255 * encoded);
}
