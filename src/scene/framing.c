// A point p is in the picture when it is inside the four side planes of the view volume, that is
// when (p - eye)·n <= 0 for each plane's normal n. So framing needs only the greatest p·n over the
// subject, for four normals, and the eye follows from four linear equations.
#include "scene/framing.h"

#include "math/elementary.h"
#include "math/space.h"
#include "scene/extent.h"

#include <math.h>

const char *const cb_crop_names[] = {"full", "bust", "head", "face", NULL};
const char *const cb_angle_names[] = {"three-quarter", "front", "isometric", "back",
                                      "left",          "right", NULL};

// The picture is this much larger than the subject.
static const double MARGIN = 1.14;

// Straight along `up`, the picture would have no top.
static const double STEEPEST = 89.999;

typedef struct camera_axes {
    cb_vec3 right, up, back;
} camera_axes;

// From the target towards the eye. The front is +Z, or -Y in a scene whose up is Z.
static cb_vec3 direction_of(const cb_framing *framing, cb_vec3 up) {
    static const cb_bearing named[] = {
        [CB_ANGLE_THREE_QUARTER] = {28, 12},
        [CB_ANGLE_FRONT] = {0, 0},
        [CB_ANGLE_ISOMETRIC] = {45, 35.264389682754654}, // along a cube's diagonal
        [CB_ANGLE_BACK] = {180, 0},
        [CB_ANGLE_LEFT] = {90, 0},
        [CB_ANGLE_RIGHT] = {-90, 0}};
    cb_bearing bearing =
        framing->angle == CB_ANGLE_GIVEN ? framing->bearing : named[framing->angle];
    cb_vec3 ahead = fabs(up.z) < 0.9 ? (cb_vec3){0, 0, 1} : (cb_vec3){0, -1, 0};
    cb_vec3 side = cb_vec3_normalize(cb_vec3_cross(up, ahead)), front = cb_vec3_cross(side, up);
    cb_sin_cos around = cb_sincos_degrees(bearing.turn);
    cb_sin_cos above = cb_sincos_degrees(fmin(STEEPEST, fmax(-STEEPEST, bearing.tilt)));
    cb_vec3 level = cb_vec3_add_scaled(cb_vec3_scale(front, around.cos), side, around.sin);
    return cb_vec3_add_scaled(cb_vec3_scale(level, above.cos), up, above.sin);
}

static camera_axes axes_for(const cb_camera *camera, const cb_framing *framing) {
    cb_vec3 up = cb_vec3_normalize(camera->up);
    cb_vec3 back = framing->angle == CB_ANGLE_CURRENT
                       ? cb_vec3_normalize(cb_vec3_sub(camera->eye, camera->target))
                       : direction_of(framing, up);
    cb_vec3 right = cb_vec3_normalize(cb_vec3_cross(up, back));
    return (camera_axes){right, cb_vec3_cross(back, right), back};
}

// The radius is 0 when there is nothing, a single point, or too much to measure.
static cb_ball ball_around(const cb_extent *extent) {
    cb_bounds b = cb_extent_bounds(extent);
    cb_ball ball = {cb_bounds_middle(b), cb_vec3_distance(b.min, b.max) / 2};
    return ball.radius < 1e100 ? ball : (cb_ball){0};
}

typedef struct side_planes {
    cb_vec3 centre;
    cb_vec3 axis; // of the turntable, or zero
    struct side_plane {
        cb_vec3 normal;
        double length, along_axis, across_axis; // of the normal
        double reach;                           // the greatest (p - centre)·normal
    } sides[4];                                 // right, left, top, bottom
} side_planes;

// Over a whole turn p circles the axis, and p·n peaks when their parts across the axis line up.
static void push_planes(void *context, cb_ball ball) {
    side_planes *planes = context;
    cb_vec3 p = cb_vec3_sub(ball.centre, planes->centre);
    bool turns = cb_vec3_dot(planes->axis, planes->axis) > 0;
    double along = cb_vec3_dot(p, planes->axis);
    double across = sqrt(fmax(0, cb_vec3_dot(p, p) - along * along));
    for (int i = 0; i < 4; i++) {
        struct side_plane *side = &planes->sides[i];
        double reach = turns ? along * side->along_axis + across * side->across_axis
                             : cb_vec3_dot(p, side->normal);
        side->reach = fmax(side->reach, reach + ball.radius * side->length);
    }
}

// Half the picture's width and height: at distance 1, or for an orthographic lens of height 2.
static cb_vec2 half_picture(const cb_camera *camera, int width, int height) {
    cb_rect viewport = cb_camera_viewport(camera, width, height);
    const cb_lens *lens = &camera->lens;
    const cb_view_volume *v = &lens->volume;
    if (lens->kind == CB_LENS_FRUSTUM) {
        return (cb_vec2){fabs(v->right - v->left) / 2 / v->z_near,
                         fabs(v->top - v->bottom) / 2 / v->z_near};
    }
    double y = lens->kind == CB_LENS_PERSPECTIVE ? cb_tan(cb_radians(lens->fov_y) / 2) : 1;
    return (cb_vec2){y * viewport.width / viewport.height, y};
}

// The planes of a perspective lens lean outwards; an orthographic one's are parallel.
static void aim_planes(side_planes *planes, const camera_axes *axes, cb_vec2 half, bool parallel) {
    cb_vec3 lean = parallel ? (cb_vec3){0} : axes->back;
    for (int i = 0; i < 4; i++) {
        double sign = i % 2 ? -1 : 1;
        cb_vec3 normal = i < 2 ? cb_vec3_add_scaled(lean, axes->right, sign / half.x)
                               : cb_vec3_add_scaled(lean, axes->up, sign / half.y);
        planes->sides[i] =
            (struct side_plane){normal, cb_vec3_length(normal), cb_vec3_dot(normal, planes->axis),
                                cb_vec3_length(cb_vec3_cross(normal, planes->axis)), -INFINITY};
    }
}

// Opposite planes give the eye's offset by their difference, and the room needed by their mean.
// Returns that room: the eye's distance, or half of an orthographic height.
static double solve_planes(const side_planes *planes, const camera_axes *axes, cb_vec2 half,
                           cb_vec3 *shift) {
    double right = planes->sides[0].reach, left = planes->sides[1].reach;
    double top = planes->sides[2].reach, bottom = planes->sides[3].reach;
    *shift = cb_vec3_add_scaled(cb_vec3_scale(axes->right, half.x * (right - left) / 2), axes->up,
                                half.y * (top - bottom) / 2);
    return fmax(right + left, top + bottom) / 2;
}

// Slides a point along the line of sight until it is on the turntable's axis.
static cb_vec3 onto_axis(cb_vec3 shift, const camera_axes *axes, cb_vec3 axis) {
    double upright = cb_vec3_dot(axis, axes->up);
    return upright > 1e-3 ? cb_vec3_scale(axis, cb_vec3_dot(shift, axes->up) / upright) : shift;
}

cb_camera cb_scene_frame(const cb_scene *scene, cb_camera camera, cb_framing framing, int width,
                         int height) {
    camera_axes axes = axes_for(&camera, &framing);
    cb_extent extent = {scene, &camera, framing, false};
    cb_ball subject = ball_around(&extent);
    bool parallel = cb_lens_is_orthographic(&camera.lens);
    double room = 1, distance = 1;
    camera.target = subject.centre;
    if (subject.radius > 0) {
        cb_vec2 half = half_picture(&camera, width, height);
        half = (cb_vec2){half.x / MARGIN, half.y / MARGIN};
        side_planes planes = {.centre = subject.centre};
        planes.axis = framing.whole_turn ? cb_vec3_normalize(camera.up) : (cb_vec3){0};
        aim_planes(&planes, &axes, half, parallel);
        cb_extent_trace(&extent, push_planes, &planes);
        cb_vec3 shift;
        room = fmax(solve_planes(&planes, &axes, half, &shift), subject.radius / 100);
        shift = onto_axis(shift, &axes, planes.axis);
        camera.target = cb_vec3_add(subject.centre, shift);
        distance = parallel ? 4 * subject.radius : room - cb_vec3_dot(shift, axes.back);
    }
    camera.eye = cb_vec3_add_scaled(camera.target, axes.back, fmax(distance, room / 100));
    camera.lens.height = parallel ? 2 * room : camera.lens.height;
    return cb_scene_fit_depth(scene, camera);
}

cb_camera cb_scene_fit_depth(const cb_scene *scene, cb_camera camera) {
    cb_ball all = ball_around(&(cb_extent){scene, &camera, .everything = true});
    double distance = cb_vec3_distance(camera.eye, camera.target);
    double reach = 1.25 * (cb_vec3_distance(all.centre, camera.target) + all.radius);
    reach = fmax(reach, distance / 100);
    cb_view_volume *volume = &camera.lens.volume;
    if (cb_lens_is_orthographic(&camera.lens)) {
        volume->z_near = distance - reach;
    } else if (camera.lens.kind == CB_LENS_PERSPECTIVE) { // a frustum's near plane sets its shape
        volume->z_near = fmin(distance, reach) / 256;
    }
    volume->z_far = fmax(distance + reach, 2 * volume->z_near);
    return camera;
}
