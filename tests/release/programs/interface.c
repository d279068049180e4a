// The C interface of release 0.1. This compiles only while its structs keep their layout, its
// constants their values and its functions their types, and links only while they are exported.
#include <cubist/cubist.h>

#include <stddef.h>

// The sizes and offsets are those of machines with 64-bit pointers.
#define SIZE(type, size) _Static_assert(sizeof(void *) != 8 || sizeof(type) == (size), #type)
#define FIELD(type, name, kind, offset)                                                 \
    _Static_assert(__builtin_types_compatible_p(__typeof__(((type *)0)->name), kind) && \
                       (sizeof(void *) != 8 || offsetof(type, name) == (offset)),       \
                   #type "." #name)
#define VALUE(name, value) _Static_assert((name) == (value), #name)
#define FUNCTION(result, name, ...)                                                             \
    _Static_assert(__builtin_types_compatible_p(__typeof__(name), result(__VA_ARGS__)), #name); \
    void (*const exported_##name)(void) = (void (*)(void))(name)

SIZE(cb_svd, 280);
FIELD(cb_svd, u, cb_mat4, 0);
FIELD(cb_svd, sigma, cb_vec3, 128);
FIELD(cb_svd, v, cb_mat4, 152);

SIZE(cb_polar, 256);
FIELD(cb_polar, rotation, cb_mat4, 0);
FIELD(cb_polar, stretch, cb_mat4, 128);

SIZE(cb_affine_parts, 184);
FIELD(cb_affine_parts, translation, cb_vec3, 0);
FIELD(cb_affine_parts, rotation, cb_quat, 24);
FIELD(cb_affine_parts, stretch, cb_mat4, 56);

SIZE(cb_error, 1028);
FIELD(cb_error, status, cb_status, 0);
FIELD(cb_error, message, char[1024], 4);

SIZE(cb_color, 4);
FIELD(cb_color, r, uint8_t, 0);
FIELD(cb_color, g, uint8_t, 1);
FIELD(cb_color, b, uint8_t, 2);
FIELD(cb_color, a, uint8_t, 3);

SIZE(cb_image, 16);
FIELD(cb_image, width, int, 0);
FIELD(cb_image, height, int, 4);
FIELD(cb_image, pixels, cb_color *, 8);

SIZE(cb_material, 64);
FIELD(cb_material, color, cb_color, 0);
FIELD(cb_material, texture, const cb_texture *, 8);
FIELD(cb_material, filter, cb_filter, 16);
FIELD(cb_material, wrap, cb_wrap, 20);
FIELD(cb_material, uv_scale, cb_vec2, 24);
FIELD(cb_material, alpha, cb_alpha, 40);
FIELD(cb_material, alpha_cutoff, double, 48);
FIELD(cb_material, lit, bool, 56);
FIELD(cb_material, double_sided, bool, 57);
FIELD(cb_material, depth_bias, int, 60);

SIZE(cb_mat4, 128);
FIELD(cb_mat4, m, double[4][4], 0);

SIZE(cb_shear, 48);
FIELD(cb_shear, xy, double, 0);
FIELD(cb_shear, xz, double, 8);
FIELD(cb_shear, yx, double, 16);
FIELD(cb_shear, yz, double, 24);
FIELD(cb_shear, zx, double, 32);
FIELD(cb_shear, zy, double, 40);

SIZE(cb_mat3, 72);
FIELD(cb_mat3, m, double[3][3], 0);

SIZE(cb_window, 32);
FIELD(cb_window, from, cb_vec2, 0);
FIELD(cb_window, to, cb_vec2, 16);

SIZE(cb_mesh_def, 48);
FIELD(cb_mesh_def, vertex_count, size_t, 0);
FIELD(cb_mesh_def, positions, const cb_vec3 *, 8);
FIELD(cb_mesh_def, uvs, const cb_vec2 *, 16);
FIELD(cb_mesh_def, normals, const cb_vec3 *, 24);
FIELD(cb_mesh_def, triangle_count, size_t, 32);
FIELD(cb_mesh_def, triangles, const uint32_t *, 40);

SIZE(cb_view_volume, 48);
FIELD(cb_view_volume, left, double, 0);
FIELD(cb_view_volume, right, double, 8);
FIELD(cb_view_volume, bottom, double, 16);
FIELD(cb_view_volume, top, double, 24);
FIELD(cb_view_volume, z_near, double, 32);
FIELD(cb_view_volume, z_far, double, 40);

SIZE(cb_viewport, 48);
FIELD(cb_viewport, x, double, 0);
FIELD(cb_viewport, y, double, 8);
FIELD(cb_viewport, width, double, 16);
FIELD(cb_viewport, height, double, 24);
FIELD(cb_viewport, depth_near, double, 32);
FIELD(cb_viewport, depth_far, double, 40);

SIZE(cb_renderer_def, 8);
FIELD(cb_renderer_def, threads, int, 0);
FIELD(cb_renderer_def, simd, cb_simd, 4);

SIZE(cb_light, 40);
FIELD(cb_light, direction, cb_vec3, 0);
FIELD(cb_light, ambient, double, 24);
FIELD(cb_light, shadows, bool, 32);

SIZE(cb_rect, 16);
FIELD(cb_rect, x, int, 0);
FIELD(cb_rect, y, int, 4);
FIELD(cb_rect, width, int, 8);
FIELD(cb_rect, height, int, 12);

SIZE(cb_frame_def, 328);
FIELD(cb_frame_def, view, cb_mat4, 0);
FIELD(cb_frame_def, projection, cb_mat4, 128);
FIELD(cb_frame_def, viewport, cb_rect, 256);
FIELD(cb_frame_def, samples, int, 272);
FIELD(cb_frame_def, background, cb_color, 276);
FIELD(cb_frame_def, light, cb_light, 280);
FIELD(cb_frame_def, show, cb_view, 320);

SIZE(cb_quat, 32);
FIELD(cb_quat, x, double, 0);
FIELD(cb_quat, y, double, 8);
FIELD(cb_quat, z, double, 16);
FIELD(cb_quat, w, double, 24);

SIZE(cb_axis_angle, 32);
FIELD(cb_axis_angle, axis, cb_vec3, 0);
FIELD(cb_axis_angle, angle, double, 24);

SIZE(cb_euler, 32);
FIELD(cb_euler, angles, cb_vec3, 0);
FIELD(cb_euler, order, cb_euler_order, 24);
FIELD(cb_euler, axes, cb_euler_axes, 28);

SIZE(cb_stack, 32904);
FIELD(cb_stack, levels, cb_mat4[257], 0);
FIELD(cb_stack, depth, int, 32896);
FIELD(cb_stack, overflowed, bool, 32900);
FIELD(cb_stack, underflowed, bool, 32901);

SIZE(cb_vec2, 16);
FIELD(cb_vec2, x, double, 0);
FIELD(cb_vec2, y, double, 8);

SIZE(cb_vec3, 24);
FIELD(cb_vec3, x, double, 0);
FIELD(cb_vec3, y, double, 8);
FIELD(cb_vec3, z, double, 16);

SIZE(cb_vec4, 32);
FIELD(cb_vec4, x, double, 0);
FIELD(cb_vec4, y, double, 8);
FIELD(cb_vec4, z, double, 16);
FIELD(cb_vec4, w, double, 24);

VALUE(CB_OK, 0);
VALUE(CB_ERROR_INVALID, 1);
VALUE(CB_ERROR_LIMIT, 2);
VALUE(CB_ERROR_MEMORY, 3);
VALUE(CB_ERROR_FILE, 4);
VALUE(CB_ERROR_UNSUPPORTED, 5);

VALUE(CB_FILTER_NEAREST, 0);
VALUE(CB_FILTER_BILINEAR, 1);
VALUE(CB_FILTER_TRILINEAR, 2);

VALUE(CB_WRAP_REPEAT, 0);
VALUE(CB_WRAP_CLAMP, 1);
VALUE(CB_WRAP_FACE, 2);

VALUE(CB_ALPHA_OPAQUE, 0);
VALUE(CB_ALPHA_MASK, 1);
VALUE(CB_ALPHA_BLEND, 2);

VALUE(CB_TRANSFORM_RIGID, 0);
VALUE(CB_TRANSFORM_ISOMETRIC, 1);
VALUE(CB_TRANSFORM_AFFINE, 2);
VALUE(CB_TRANSFORM_PROJECTIVE, 3);

VALUE(CB_SIMD_AUTO, 0);
VALUE(CB_SIMD_SCALAR, 1);
VALUE(CB_SIMD_SSE2, 2);
VALUE(CB_SIMD_AVX2, 3);
VALUE(CB_SIMD_AVX512, 4);
VALUE(CB_SIMD_NEON, 5);

VALUE(CB_VIEW_SHADED, 0);
VALUE(CB_VIEW_WIREFRAME, 1);
VALUE(CB_VIEW_DEPTH, 2);
VALUE(CB_VIEW_NORMALS, 3);
VALUE(CB_VIEW_UV, 4);
VALUE(CB_VIEW_AFFINE, 5);

VALUE(CB_EULER_XYZ, 0);
VALUE(CB_EULER_XZY, 1);
VALUE(CB_EULER_YXZ, 2);
VALUE(CB_EULER_YZX, 3);
VALUE(CB_EULER_ZXY, 4);
VALUE(CB_EULER_ZYX, 5);

VALUE(CB_AXES_FIXED, 0);
VALUE(CB_AXES_MOVING, 1);

FUNCTION(double, cb_radians, double);
FUNCTION(double, cb_degrees, double);
FUNCTION(cb_svd, cb_mat4_svd, cb_mat4);
FUNCTION(cb_polar, cb_mat4_polar, cb_mat4);
FUNCTION(bool, cb_mat4_decompose, cb_mat4, cb_affine_parts *);
FUNCTION(cb_mat4, cb_mat4_compose, cb_affine_parts);
FUNCTION(bool, cb_image_create, cb_image *, int, int, cb_error *);
FUNCTION(void, cb_image_destroy, cb_image *);
FUNCTION(cb_texture *, cb_texture_create, const cb_image *, cb_error *);
FUNCTION(void, cb_texture_destroy, cb_texture *);
FUNCTION(cb_material, cb_material_default, void);
FUNCTION(cb_mat4, cb_mat4_identity, void);
FUNCTION(cb_mat4, cb_mat4_translate, cb_vec3);
FUNCTION(cb_mat4, cb_mat4_scale, cb_vec3);
FUNCTION(cb_mat4, cb_mat4_scale_along, cb_vec3, double);
FUNCTION(cb_mat4, cb_mat4_shear, cb_shear);
FUNCTION(cb_mat4, cb_mat4_reflect, cb_vec3);
FUNCTION(cb_mat4, cb_mat4_rotate, cb_vec3, double);
FUNCTION(cb_mat4, cb_mat4_about, cb_mat4, cb_vec3);
FUNCTION(cb_mat4, cb_mat4_from_basis, cb_vec3, cb_vec3, cb_vec3, cb_vec3);
FUNCTION(cb_vec3, cb_mat4_column, cb_mat4, int);
FUNCTION(cb_mat4, cb_mat4_mul, cb_mat4, cb_mat4);
FUNCTION(cb_mat4, cb_mat4_transpose, cb_mat4);
FUNCTION(double, cb_mat4_determinant, cb_mat4);
FUNCTION(bool, cb_mat4_is_finite, cb_mat4);
FUNCTION(bool, cb_mat4_inverse, cb_mat4, cb_mat4 *);
FUNCTION(bool, cb_mat4_inverse_transpose, cb_mat4, cb_mat4 *);
FUNCTION(bool, cb_mat4_change_basis, cb_mat4, cb_mat4, cb_mat4 *);
FUNCTION(cb_vec4, cb_mat4_apply, cb_mat4, cb_vec4);
FUNCTION(cb_vec3, cb_mat4_apply_point, cb_mat4, cb_vec3);
FUNCTION(cb_vec3, cb_mat4_apply_direction, cb_mat4, cb_vec3);
FUNCTION(cb_vec3, cb_mat4_apply_normal, cb_mat4, cb_vec3);
FUNCTION(cb_transform_kind, cb_mat4_kind, cb_mat4, double);
FUNCTION(cb_mat3, cb_mat3_identity, void);
FUNCTION(cb_mat3, cb_mat3_translate, cb_vec2);
FUNCTION(cb_mat3, cb_mat3_scale, cb_vec2);
FUNCTION(cb_mat3, cb_mat3_scale_along, cb_vec2, double);
FUNCTION(cb_mat3, cb_mat3_shear, double, double);
FUNCTION(cb_mat3, cb_mat3_reflect, cb_vec2);
FUNCTION(cb_mat3, cb_mat3_rotate, double);
FUNCTION(cb_mat3, cb_mat3_about, cb_mat3, cb_vec2);
FUNCTION(cb_mat3, cb_mat3_from_basis, cb_vec2, cb_vec2, cb_vec2);
FUNCTION(cb_mat3, cb_mat3_mul, cb_mat3, cb_mat3);
FUNCTION(cb_mat3, cb_mat3_transpose, cb_mat3);
FUNCTION(double, cb_mat3_determinant, cb_mat3);
FUNCTION(bool, cb_mat3_inverse, cb_mat3, cb_mat3 *);
FUNCTION(bool, cb_mat3_inverse_transpose, cb_mat3, cb_mat3 *);
FUNCTION(bool, cb_mat3_change_basis, cb_mat3, cb_mat3, cb_mat3 *);
FUNCTION(cb_transform_kind, cb_mat3_kind, cb_mat3, double);
FUNCTION(cb_vec3, cb_mat3_apply, cb_mat3, cb_vec3);
FUNCTION(cb_vec2, cb_mat3_apply_point, cb_mat3, cb_vec2);
FUNCTION(cb_vec2, cb_mat3_apply_direction, cb_mat3, cb_vec2);
FUNCTION(cb_vec2, cb_mat3_apply_normal, cb_mat3, cb_vec2);
FUNCTION(cb_mat4, cb_mat4_from_mat3, cb_mat3);
FUNCTION(bool, cb_mat3_perspective, const cb_vec2 *, const cb_vec2 *, cb_mat3 *);
FUNCTION(bool, cb_mat3_window_to_viewport, cb_window, cb_window, cb_mat3 *);
FUNCTION(cb_mesh *, cb_mesh_create, const cb_mesh_def *, cb_error *);
FUNCTION(cb_mesh *, cb_mesh_create_cube, cb_error *);
FUNCTION(cb_mesh *, cb_mesh_create_plane, cb_error *);
FUNCTION(void, cb_mesh_destroy, cb_mesh *);
FUNCTION(bool, cb_png_read, const char *, cb_image *, cb_error *);
FUNCTION(bool, cb_png_write, const char *, const cb_image *, cb_error *);
FUNCTION(bool, cb_look_at, cb_vec3, cb_vec3, cb_vec3, cb_mat4 *, cb_error *);
FUNCTION(bool, cb_perspective, double, double, double, double, cb_mat4 *, cb_error *);
FUNCTION(bool, cb_orthographic, double, double, double, double, cb_mat4 *, cb_error *);
FUNCTION(bool, cb_perspective_off_centre, cb_view_volume, cb_mat4 *, cb_error *);
FUNCTION(bool, cb_orthographic_off_centre, cb_view_volume, cb_mat4 *, cb_error *);
FUNCTION(cb_mat4, cb_mat4_viewport, cb_viewport);
FUNCTION(bool, cb_project, cb_mat4, cb_viewport, cb_vec3, cb_vec3 *);
FUNCTION(bool, cb_unproject, cb_mat4, cb_viewport, cb_vec3, cb_vec3 *);
FUNCTION(bool, cb_vanishing_point, cb_mat4, cb_viewport, cb_vec3, cb_vec2 *);
FUNCTION(cb_renderer *, cb_renderer_create, const cb_renderer_def *, cb_error *);
FUNCTION(void, cb_renderer_destroy, cb_renderer *);
FUNCTION(cb_frame_def, cb_frame_def_default, void);
FUNCTION(cb_frame *, cb_frame_begin, cb_renderer *, const cb_frame_def *);
FUNCTION(void, cb_draw, cb_frame *, const cb_mesh *, const cb_mat4 *, const cb_material *);
FUNCTION(bool, cb_frame_end, cb_frame *, cb_image *, cb_error *);
FUNCTION(cb_quat, cb_quat_identity, void);
FUNCTION(cb_quat, cb_quat_mul, cb_quat, cb_quat);
FUNCTION(cb_quat, cb_quat_conjugate, cb_quat);
FUNCTION(cb_quat, cb_quat_normalize, cb_quat);
FUNCTION(double, cb_quat_dot, cb_quat, cb_quat);
FUNCTION(cb_vec3, cb_quat_apply, cb_quat, cb_vec3);
FUNCTION(double, cb_quat_angle, cb_quat, cb_quat);
FUNCTION(cb_quat, cb_quat_slerp, cb_quat, cb_quat, double);
FUNCTION(cb_quat, cb_quat_between, cb_vec3, cb_vec3);
FUNCTION(cb_mat4, cb_mat4_from_quat, cb_quat);
FUNCTION(cb_quat, cb_mat4_to_quat, cb_mat4);
FUNCTION(cb_quat, cb_quat_from_axis_angle, cb_vec3, double);
FUNCTION(cb_axis_angle, cb_quat_to_axis_angle, cb_quat);
FUNCTION(cb_axis_angle, cb_mat4_to_axis_angle, cb_mat4);
FUNCTION(cb_quat, cb_quat_from_exp_map, cb_vec3);
FUNCTION(cb_mat4, cb_mat4_from_exp_map, cb_vec3);
FUNCTION(cb_vec3, cb_quat_to_exp_map, cb_quat);
FUNCTION(cb_vec3, cb_mat4_to_exp_map, cb_mat4);
FUNCTION(cb_quat, cb_quat_from_euler, cb_euler);
FUNCTION(cb_mat4, cb_mat4_from_euler, cb_euler);
FUNCTION(cb_euler, cb_quat_to_euler, cb_quat, cb_euler_order, cb_euler_axes);
FUNCTION(cb_euler, cb_mat4_to_euler, cb_mat4, cb_euler_order, cb_euler_axes);
FUNCTION(cb_scene *, cb_scene_load, const char *, cb_error *);
FUNCTION(cb_scene *, cb_scene_parse, const char *, size_t, const char *, cb_error *);
FUNCTION(cb_scene *, cb_scene_create_default, cb_error *);
FUNCTION(void, cb_scene_destroy, cb_scene *);
FUNCTION(int, cb_scene_width, const cb_scene *);
FUNCTION(int, cb_scene_height, const cb_scene *);
FUNCTION(double, cb_scene_duration, const cb_scene *);
FUNCTION(bool, cb_scene_render, const cb_scene *, cb_renderer *, double, cb_image *, cb_error *);
FUNCTION(void, cb_stack_init, cb_stack *);
FUNCTION(bool, cb_stack_push, cb_stack *);
FUNCTION(bool, cb_stack_pop, cb_stack *);
FUNCTION(bool, cb_stack_check, const cb_stack *, cb_error *);
FUNCTION(const cb_mat4 *, cb_stack_top, const cb_stack *);
FUNCTION(void, cb_stack_load, cb_stack *, const cb_mat4 *);
FUNCTION(void, cb_stack_multiply, cb_stack *, const cb_mat4 *);
FUNCTION(void, cb_stack_translate, cb_stack *, cb_vec3);
FUNCTION(void, cb_stack_rotate, cb_stack *, cb_quat);
FUNCTION(void, cb_stack_scale, cb_stack *, cb_vec3);
FUNCTION(cb_vec3, cb_vec3_add, cb_vec3, cb_vec3);
FUNCTION(cb_vec3, cb_vec3_sub, cb_vec3, cb_vec3);
FUNCTION(cb_vec3, cb_vec3_scale, cb_vec3, double);
FUNCTION(cb_vec3, cb_vec3_lerp, cb_vec3, cb_vec3, double);
FUNCTION(double, cb_vec3_dot, cb_vec3, cb_vec3);
FUNCTION(cb_vec3, cb_vec3_cross, cb_vec3, cb_vec3);
FUNCTION(double, cb_vec3_length, cb_vec3);
FUNCTION(double, cb_vec3_distance, cb_vec3, cb_vec3);
FUNCTION(bool, cb_vec3_is_finite, cb_vec3);
FUNCTION(cb_vec3, cb_vec3_normalize, cb_vec3);
FUNCTION(double, cb_vec3_angle, cb_vec3, cb_vec3);
FUNCTION(cb_vec3, cb_vec3_perpendicular, cb_vec3);
FUNCTION(cb_vec4, cb_vec4_point, cb_vec3);
FUNCTION(cb_vec4, cb_vec4_direction, cb_vec3);
FUNCTION(cb_vec3, cb_vec4_divide, cb_vec4);
FUNCTION(double, cb_vec4_dot, cb_vec4, cb_vec4);
