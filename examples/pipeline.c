// The whole pipeline, plainly, with a function for each stage. It draws a cube-person into
// pipeline.png, using nothing of cubist but its transforms, its matrix stack and its PNG writer.
//
//     example-pipeline [DISTANCE]     try 30, and the near plane cuts the figure open
//
// docs/pipeline.md explains each stage, and leads from here to the fast version of it.
#include <cubist/angle.h>
#include <cubist/png.h>
#include <cubist/projection.h>
#include <cubist/stack.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 360, HEIGHT = 360, GRID = 3 }; // a pixel is GRID × GRID samples
enum { COLUMNS = WIDTH * GRID, ROWS = HEIGHT * GRID };

// ---- The scene ----

// Six tiles of 8 × 8 texels, and the colour of each letter.
enum { FACE, HAIR, SHIRT, SKIN, TROUSERS, FLOOR, TILE_COUNT, TILE = 8 };
static const char *const texture[TILE] = {
    "hhhhhhhhhhhhhhhhrrrwwrrrssssssssbbbbbbbbwwwwgggg",
    "hhhhhhhhhhhhhhhhrrrrrrrrssssssssbbbbbbbbwwwwgggg",
    "hsssssshhhhhhhhhwwwwwwwwssssssssbbbbbbbbwwwwgggg",
    "sssssssshhhhhhhhrrrrrrrrssssssssbbbwwbbbwwwwgggg",
    "swbssbwshhhhhhhhrrrrrrrrssssssssbbbwwbbbggggwwww",
    "sssssssshhhhhhhhwwwwwwwwssssssssbbbbbbbbggggwwww",
    "sssrrssshhhhhhhhrrrrrrrrssssssssbbbbbbbbggggwwww",
    "ssssssssssssssssrrrrrrrrssssssssbbbbbbbbggggwwww",
};
static const cb_color palette[128] = {
    ['h'] = {90, 56, 36, 255},  ['s'] = {232, 182, 146, 255}, ['w'] = {240, 238, 230, 255},
    ['r'] = {204, 68, 58, 255}, ['b'] = {52, 84, 150, 255},   ['g'] = {176, 190, 198, 255}};

static const cb_color sky = {127, 180, 214, 255};
static const cb_vec3 towards_light = {0.4, 0.8, 0.5};
static const double ambient = 0.35;

// A box on a joint. The parts are listed depth first, so a part's children follow it.
typedef struct part {
    int children;
    cb_vec3 joint; // from the parent's joint
    cb_vec3 axis;  // it turns about this, by that
    double degrees;
    cb_vec3 centre, half; // of the box, from the joint
    int front, sides;     // tiles
} part;

static const part parts[] = {
    {1, {0, 0, 0}, {0, 1, 0}, 0, {0, -1, 0}, {40, 1, 40}, FLOOR, FLOOR},
    {5, {0, 12, 0}, {0, 1, 0}, 10, {0, 6, 0}, {4, 6, 2}, SHIRT, SHIRT},              // torso
    {0, {0, 12, 0}, {0, 1, 0.3}, 16, {0, 4, 0}, {4, 4, 4}, FACE, HAIR},              // head
    {1, {6, 10, 0}, {-1, 0, 1}, 20, {0, -2, 0}, {2, 4, 2}, SHIRT, SHIRT},            // left arm
    {0, {0, -6, 0}, {-1, 0, 0}, 40, {0, -2, 0}, {1.8, 3, 1.8}, SKIN, SKIN},          // and forearm
    {1, {-6, 10, 0}, {0, 0.2, -1}, 115, {0, -2, 0}, {2, 4, 2}, SHIRT, SHIRT},        // right arm
    {0, {0, -6, 0}, {0, 0, -1}, 50, {0, -2, 0}, {1.8, 3, 1.8}, SKIN, SKIN},          // and forearm
    {1, {2, 0, 0}, {-1, 0, 0}, 35, {0, -3, 0}, {1.9, 3.5, 1.9}, TROUSERS, TROUSERS}, // left leg
    {0, {0, -6, 0}, {1, 0, 0}, 45, {0, -3, 0}, {1.8, 3, 1.8}, TROUSERS, TROUSERS},   // and shin
    {1, {-2, 0, 0}, {1, 0, 0}, 2, {0, -3, 0}, {1.9, 3.5, 1.9}, TROUSERS, TROUSERS},  // right leg
    {0, {0, -6, 0}, {-1, 0, 0}, 2, {0, -3, 0}, {1.8, 3, 1.8}, TROUSERS, TROUSERS},   // and shin
};

// Each side of the cube -1..1: the way that it faces, and the way to its right. The first is the
// front.
static const cb_vec3 sides[6][2] = {{{0, 0, 1}, {1, 0, 0}},  {{0, 0, -1}, {-1, 0, 0}},
                                    {{1, 0, 0}, {0, 0, -1}}, {{-1, 0, 0}, {0, 0, 1}},
                                    {{0, 1, 0}, {1, 0, 0}},  {{0, -1, 0}, {1, 0, 0}}};

// The corners of a side as texture coordinates, counter-clockwise from the top left.
static const cb_vec2 corners[4] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};

static cb_vec3 corner_of(int side, cb_vec2 uv) {
    cb_vec3 out = sides[side][0], right = sides[side][1], up = cb_vec3_cross(out, right);
    return cb_vec3_add(
        out, cb_vec3_add(cb_vec3_scale(right, 2 * uv.x - 1), cb_vec3_scale(up, 1 - 2 * uv.y)));
}

// ---- What goes down the pipeline ----

typedef struct vertex {
    cb_vec4 at; // in clip space; after the divide, x and y in samples, depth, and 1 / w
    cb_vec2 uv;
} vertex;

typedef struct surface {
    int tile;
    double light;
} surface;

typedef struct sample {
    double depth;
    cb_vec3 color; // in linear light
} sample;

typedef struct canvas {
    cb_mat4 view, projection;
    sample *samples; // ROWS of COLUMNS
} canvas;

// ---- Colour: files hold sRGB, but only linear light may be scaled and averaged ----

static double to_linear(uint8_t level) {
    double s = level / 255.0;
    return s <= 0.04045 ? s / 12.92 : pow((s + 0.055) / 1.055, 2.4);
}

static cb_vec3 linear_color(cb_color color) {
    return (cb_vec3){to_linear(color.r), to_linear(color.g), to_linear(color.b)};
}

static uint8_t to_srgb(double linear) {
    double s = linear <= 0.0031308 ? linear * 12.92 : 1.055 * pow(linear, 1 / 2.4) - 0.055;
    return (uint8_t)(255 * s + 0.5);
}

// ---- The stages, in order ----

// From the box's own space, through the world and the camera's, to clip space.
static vertex transform_vertex(const canvas *c, const cb_mat4 *model, cb_vec3 point, cb_vec2 uv) {
    cb_vec4 in_world = cb_mat4_apply(*model, cb_vec4_point(point));
    cb_vec4 in_view = cb_mat4_apply(c->view, in_world);
    return (vertex){cb_mat4_apply(c->projection, in_view), uv};
}

// Before the divide everything is linear along an edge, so a new corner is a plain mix.
static vertex mix(vertex a, vertex b, double t) {
    return (vertex){{a.at.x + t * (b.at.x - a.at.x), a.at.y + t * (b.at.y - a.at.y),
                     a.at.z + t * (b.at.z - a.at.z), a.at.w + t * (b.at.w - a.at.w)},
                    {a.uv.x + t * (b.uv.x - a.uv.x), a.uv.y + t * (b.uv.y - a.uv.y)}};
}

// Keeps what is beyond the near plane, where z + w >= 0. Only this plane needs cutting at: it
// keeps w above zero for the divide, and the others are left to the loop over samples.
static int clip_to_near_plane(const vertex quad[4], vertex kept[5]) {
    int count = 0;
    for (int i = 0; i < 4; i++) {
        vertex a = quad[i], b = quad[(i + 1) % 4];
        double inside_a = a.at.z + a.at.w, inside_b = b.at.z + b.at.w;
        if (inside_a >= 0) {
            kept[count++] = a;
        }
        if ((inside_a >= 0) != (inside_b >= 0)) {
            kept[count++] = mix(a, b, inside_a / (inside_a - inside_b));
        }
    }
    return count;
}

// The perspective divide, into the cube -1..1, and then the viewport, onto the grid of samples.
static vertex divide_and_place(vertex v) {
    cb_mat4 viewport = cb_mat4_viewport((cb_viewport){0, 0, COLUMNS, ROWS, 0, 1});
    cb_vec3 placed = cb_mat4_apply_point(viewport, cb_vec4_divide(v.at));
    return (vertex){{placed.x, placed.y, placed.z, 1 / v.at.w}, v.uv};
}

// Twice the area of the triangle a, b, (x, y): positive when they run counter-clockwise.
static double edge(cb_vec4 a, cb_vec4 b, double x, double y) {
    return (b.y - a.y) * (x - a.x) - (b.x - a.x) * (y - a.y);
}

// Whether the point is in the triangle, and its barycentric weights. A point on an edge belongs
// to the triangle below or to the right of it, so that neighbours never both draw it.
static bool cover(const vertex v[3], double area, double x, double y, double weights[3]) {
    for (int i = 0; i < 3; i++) {
        cb_vec4 a = v[(i + 1) % 3].at, b = v[(i + 2) % 3].at;
        bool top_or_left = b.y > a.y || (b.y == a.y && b.x < a.x);
        weights[i] = edge(a, b, x, y) / area;
        if (weights[i] < 0 || (weights[i] == 0 && !top_or_left)) {
            return false;
        }
    }
    return true;
}

// On the screen u and v are not linear, but u / w, v / w and 1 / w are. Mix those, and divide.
static cb_vec2 interpolate_uv(const vertex v[3], const double weights[3]) {
    double u_over_w = 0, v_over_w = 0, one_over_w = 0;
    for (int i = 0; i < 3; i++) {
        u_over_w += weights[i] * v[i].at.w * v[i].uv.x;
        v_over_w += weights[i] * v[i].at.w * v[i].uv.y;
        one_over_w += weights[i] * v[i].at.w;
    }
    return (cb_vec2){u_over_w / one_over_w, v_over_w / one_over_w};
}

// The nearest texel, kept within the tile so that its neighbours never bleed in.
static cb_vec3 sample_texture(int tile, cb_vec2 uv) {
    int column = (int)fmax(0, fmin(uv.x * TILE, TILE - 1));
    int row = (int)fmax(0, fmin(uv.y * TILE, TILE - 1));
    return linear_color(palette[(int)texture[row][tile * TILE + column]]);
}

// A surface gets light in proportion to the cosine of its angle to the light.
static double light_face(const cb_mat4 *model, cb_vec3 normal) {
    cb_vec3 in_world = cb_vec3_normalize(cb_mat4_apply_normal(*model, normal));
    double facing = cb_vec3_dot(in_world, cb_vec3_normalize(towards_light));
    return ambient + (1 - ambient) * fmax(0, facing);
}

// The first and last samples, of `count`, that three coordinates may reach.
static void span_of(double a, double b, double c, int count, int *first, int *last) {
    *first = (int)fmax(0, fmin(fmin(a, fmin(b, c)), count));
    *last = (int)fmax(-1, fmin(fmax(a, fmax(b, c)), count - 1));
}

// Culls a triangle that faces away, and shades each sample where it is the nearest so far. Depth
// is linear on the screen, unlike u and v.
static void rasterize(canvas *c, const vertex v[3], surface face) {
    double area = edge(v[0].at, v[1].at, v[2].at.x, v[2].at.y);
    if (area <= 0) {
        return;
    }
    int left, right, top, bottom;
    span_of(v[0].at.x, v[1].at.x, v[2].at.x, COLUMNS, &left, &right);
    span_of(v[0].at.y, v[1].at.y, v[2].at.y, ROWS, &top, &bottom);
    for (int y = top; y <= bottom; y++) {
        for (int x = left; x <= right; x++) {
            double weights[3];
            if (!cover(v, area, x + 0.5, y + 0.5, weights)) {
                continue;
            }
            double depth = weights[0] * v[0].at.z + weights[1] * v[1].at.z + weights[2] * v[2].at.z;
            sample *s = &c->samples[y * COLUMNS + x];
            if (depth < s->depth) {
                cb_vec3 texel = sample_texture(face.tile, interpolate_uv(v, weights));
                *s = (sample){depth, cb_vec3_scale(texel, face.light)};
            }
        }
    }
}

// A pixel is the mean of its samples: a box filter.
static cb_color resolve(const canvas *c, int x, int y) {
    cb_vec3 sum = {0, 0, 0};
    for (int row = y * GRID; row < (y + 1) * GRID; row++) {
        for (int column = x * GRID; column < (x + 1) * GRID; column++) {
            sum = cb_vec3_add(sum, c->samples[row * COLUMNS + column].color);
        }
    }
    cb_vec3 mean = cb_vec3_scale(sum, 1.0 / (GRID * GRID));
    return (cb_color){to_srgb(mean.x), to_srgb(mean.y), to_srgb(mean.z), 255};
}

// ---- Putting them together ----

typedef void draw_side_fn(void *target, const cb_mat4 *model, int side, int tile);

static void draw_side(void *target, const cb_mat4 *model, int side, int tile) {
    vertex quad[4], kept[5];
    for (int i = 0; i < 4; i++) {
        quad[i] = transform_vertex(target, model, corner_of(side, corners[i]), corners[i]);
    }
    int count = clip_to_near_plane(quad, kept);
    for (int i = 0; i < count; i++) {
        kept[i] = divide_and_place(kept[i]);
    }
    surface face = {tile, light_face(model, sides[side][0])};
    for (int i = 2; i < count; i++) { // a fan of triangles
        rasterize(target, (vertex[]){kept[0], kept[i - 1], kept[i]}, face);
    }
}

// Draws a part and all that hangs from it, and returns the part after those. The top of the stack
// leads from the present joint to the world.
static const part *walk(const part *p, cb_stack *stack, draw_side_fn *draw, void *target) {
    cb_stack_push(stack);
    cb_stack_translate(stack, p->joint);
    cb_stack_rotate(stack, cb_quat_from_axis_angle(p->axis, cb_radians(p->degrees)));

    cb_stack_push(stack); // the box's place and size must not reach the children
    cb_stack_translate(stack, p->centre);
    cb_stack_scale(stack, p->half);
    for (int side = 0; side < 6; side++) {
        draw(target, cb_stack_top(stack), side, side == 0 ? p->front : p->sides);
    }
    cb_stack_pop(stack);

    const part *next = p + 1;
    for (int child = 0; child < p->children; child++) {
        next = walk(next, stack, draw, target);
    }
    cb_stack_pop(stack);
    return next;
}

static bool place_camera(canvas *c, double distance, cb_error *error) {
    cb_vec3 target = {0, 16, 0}, back = cb_vec3_normalize((cb_vec3){0.45, 0.25, 1});
    cb_vec3 eye = cb_vec3_add(target, cb_vec3_scale(back, distance));
    return cb_look_at(eye, target, (cb_vec3){0, 1, 0}, &c->view, error) &&
           cb_perspective(cb_radians(55), (double)WIDTH / HEIGHT, 28, 400, &c->projection, error);
}

static void draw_picture(canvas *c, cb_image *image) {
    sample far_plane = {1, linear_color(sky)};
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        c->samples[i] = far_plane;
    }
    cb_stack stack;
    cb_stack_init(&stack);
    walk(parts, &stack, draw_side, c);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            image->pixels[y * WIDTH + x] = resolve(c, x, y);
        }
    }
}

int main(int argc, char **argv) {
    static sample samples[ROWS * COLUMNS];
    static cb_color pixels[WIDTH * HEIGHT];
    canvas c = {.samples = samples};
    cb_image image = {WIDTH, HEIGHT, pixels};
    cb_error error;
    bool ok = place_camera(&c, argc > 1 ? strtod(argv[1], NULL) : 42, &error);
    if (ok) {
        draw_picture(&c, &image);
        ok = cb_png_write("pipeline.png", &image, &error);
    }
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    return ok ? 0 : 1;
}
