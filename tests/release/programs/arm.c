// Draws a jointed arm through the matrix stack, and writes arm.png.
#include <cubist/cubist.h>

#include <stdio.h>

// Turns at a joint, draws a box along +X, and leaves the stack at the next joint.
static void draw_bone(cb_frame *frame, cb_stack *stack, const cb_mesh *cube, double degrees,
                      cb_vec3 half, cb_color color) {
    cb_material material = cb_material_default();
    material.color = color;
    cb_stack_rotate(stack, cb_quat_from_axis_angle((cb_vec3){0, 0, 1}, cb_radians(degrees)));
    cb_stack_translate(stack, (cb_vec3){half.x, 0, 0});
    cb_stack_push(stack); // the box's scale must not reach the next bone
    cb_stack_scale(stack, half);
    cb_draw(frame, cube, cb_stack_top(stack), &material);
    cb_stack_pop(stack);
    cb_stack_translate(stack, (cb_vec3){half.x, 0, 0});
}

int main(void) {
    cb_error error;
    cb_image image = {0};
    cb_frame_def def = cb_frame_def_default();
    cb_renderer *renderer = cb_renderer_create(NULL, &error);
    cb_mesh *cube = cb_mesh_create_cube(&error);
    bool ok = renderer && cube && cb_image_create(&image, 640, 480, &error) &&
              cb_look_at((cb_vec3){9, 6, 14}, (cb_vec3){3.5, 1, 0}, (cb_vec3){0, 1, 0}, &def.view,
                         &error) &&
              cb_perspective(cb_radians(30), 640.0 / 480, 1, 100, &def.projection, &error);
    if (ok) {
        cb_stack stack;
        cb_stack_init(&stack);
        cb_frame *frame = cb_frame_begin(renderer, &def);
        draw_bone(frame, &stack, cube, -20, (cb_vec3){2, 0.7, 0.7}, (cb_color){40, 130, 200, 255});
        draw_bone(frame, &stack, cube, 70, (cb_vec3){2, 0.5, 0.5}, (cb_color){240, 180, 140, 255});
        draw_bone(frame, &stack, cube, 40, (cb_vec3){0.7, 0.6, 0.6}, (cb_color){220, 70, 60, 255});
        ok = cb_frame_end(frame, &image, &error) && cb_png_write("arm.png", &image, &error);
    }
    cb_image_destroy(&image);
    cb_mesh_destroy(cube);
    cb_renderer_destroy(renderer);
    fprintf(stderr, "%s\n", ok ? "wrote arm.png" : error.message);
    return ok ? 0 : 1;
}
