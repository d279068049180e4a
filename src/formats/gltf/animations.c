// A glTF key replaces a node's translation, rotation or scale, whereas a joint's pose comes after
// its rest. With T, R and S at rest and T', R' and S' in the key,
//
//     T'·R'·S' = T·R · offset·rotation·scale · S
//
// holds for offset = R⁻¹(T' - T), rotation = R⁻¹·R' and scale = S' / S. Each depends on its own
// key alone and is linear in it, so every kind of curve carries over exactly.
#include "formats/gltf/animations.h"

#include "formats/gltf/accessor.h"
#include "formats/gltf/hierarchy.h"

#include <string.h>

enum { CLIP_COST = 1024 }; // the bytes of one with no channels, roughly

typedef struct key_times {
    size_t count;
    double *seconds;
} key_times;

// A channel of the file, which for morph weights becomes several.
typedef struct source_channel {
    const cb_gltf_node *node;
    cb_channel shape;
    const cb_gltf_accessor *output;
    size_t target_count;
} source_channel;

// Two keys at one time are against the rules, but common, and make a jump.
static bool read_time(const cb_gltf_accessor *input, size_t key, double *seconds) {
    const cb_field *field = &input->field;
    if (!cb_gltf_finite_element(input, key, &seconds[key])) {
        return false;
    }
    if (key > 0 && seconds[key] < seconds[key - 1]) {
        return cb_reject(field, "times must increase, but key %zu is at %g, after one at %g", key,
                         seconds[key], seconds[key - 1]);
    }
    return seconds[key] <= CB_MAX_SECONDS ||
           cb_fail(field->error, CB_ERROR_LIMIT, "key %zu is past the limit of %d seconds", key,
                   CB_MAX_SECONDS) ||
           cb_blame(field);
}

// The accessor has been opened, as the channel's input.
static void *make_times(cb_gltf *file, const cb_field *field) {
    const cb_gltf_accessor *input = file->made[CB_GLTF_ACCESSORS][field->index];
    key_times *times = cb_gltf_scratch(file, field, 1, sizeof *times);
    double *seconds = times ? cb_gltf_keep(file, field, input->count, sizeof *seconds) : NULL;
    if (!seconds) {
        return NULL;
    }
    for (size_t key = 0; key < input->count; key++) {
        if (!read_time(input, key, seconds)) {
            return NULL;
        }
    }
    *times = (key_times){input->count, seconds};
    return times;
}

// A cubic key is three values: the arriving slope, the value itself and the leaving slope.
static size_t values_a_key(const cb_channel *channel) {
    return channel->curve == CB_CURVE_CUBIC ? 3 : 1;
}

static bool read_sampler(cb_gltf *file, const cb_field *sampler, source_channel *from) {
    static const char *const names[] = {"LINEAR", "STEP", "CUBICSPLINE", NULL};
    static const cb_curve curves[] = {CB_CURVE_LINEAR, CB_CURVE_STEP, CB_CURVE_CUBIC};
    cb_field input = cb_member(sampler, "input");
    int curve = 0;
    if (!cb_read_choice(cb_member(sampler, "interpolation"), "interpolation", names, &curve) ||
        !cb_gltf_accessor_at(file, input, CB_GLTF_SCALAR)) {
        return false;
    }
    const key_times *times = cb_gltf_load(file, input, CB_GLTF_TIMES, make_times);
    unsigned type = 1u << cb_channel_width(from->shape.kind);
    from->output = times ? cb_gltf_accessor_at(file, cb_member(sampler, "output"), type) : NULL;
    if (!from->output) {
        return false;
    }
    from->shape =
        (cb_channel){from->shape.kind, curves[curve], times->count, .times = times->seconds};
    uint64_t needed = (uint64_t)times->count * values_a_key(&from->shape) * from->target_count;
    return from->output->count == needed ||
           cb_reject(sampler, "%zu keys need %llu values, but accessors[%zu] has %zu", times->count,
                     (unsigned long long)needed, from->output->field.index, from->output->count);
}

static void store_relative(const source_channel *from, const double *v, bool is_slope,
                           cb_channel_values to, size_t key) {
    const cb_gltf_node *node = from->node;
    const cb_mat4 *rest = &node->stretch;
    cb_quat undo = cb_quat_conjugate(node->rotation), turn = {v[0], v[1], v[2], v[3]};
    cb_vec3 vector = {v[0], v[1], v[2]};
    switch (from->shape.kind) {
    case CB_TRANSLATION:
        to.vectors[key] =
            cb_quat_apply(undo, is_slope ? vector : cb_vec3_sub(vector, node->translation));
        break;
    case CB_ROTATION:
        to.rotations[key] = cb_quat_mul(undo, is_slope ? turn : cb_quat_normalize(turn));
        break;
    case CB_SCALE:
        to.vectors[key] =
            (cb_vec3){v[0] / rest->m[0][0], v[1] / rest->m[1][1], v[2] / rest->m[2][2]};
        break;
    case CB_WEIGHT:
        to.numbers[key] = v[0];
        break;
    }
}

// For morphs, each of a key's values is there for every target before the next one begins.
static bool read_keys(const source_channel *from, size_t target, const cb_channel *channel) {
    size_t parts = values_a_key(channel);
    for (size_t i = 0; i < channel->count * parts; i++) {
        double value[4] = {0};
        if (!cb_gltf_finite_element(from->output, i * from->target_count + target, value)) {
            return false;
        }
        bool is_slope = parts > 1 && i % parts != 1;
        cb_channel_values slopes = i % parts == 0 ? channel->arriving : channel->leaving;
        store_relative(from, value, is_slope, is_slope ? slopes : channel->values, i / parts);
    }
    return true;
}

static bool add_channels(cb_gltf *file, const cb_field *field, const source_channel *from,
                         cb_clip *clip) {
    const cb_channel *shape = &from->shape;
    if (!cb_gltf_spend(file, field, from->target_count, sizeof *shape) ||
        !cb_gltf_spend(file, field, from->output->count,
                       cb_channel_width(shape->kind) * sizeof(double))) {
        return false;
    }
    int first = shape->kind == CB_WEIGHT ? from->node->first_morph : from->node->joint;
    for (size_t target = 0; target < from->target_count; target++) {
        cb_channel *channel = cb_clip_add_channel(clip, first + (int)target, *shape, file->error);
        if (!channel) {
            return cb_blame(field);
        }
        if (!read_keys(from, target, channel)) {
            return false;
        }
    }
    double end = shape->times[shape->count - 1];
    clip->duration = end > clip->duration ? end : clip->duration;
    return true;
}

// Extensions add paths of their own.
static bool find_kind(const char *path, cb_channel_kind *kind) {
    static const char *const paths[] = {[CB_TRANSLATION] = "translation",
                                        [CB_ROTATION] = "rotation",
                                        [CB_SCALE] = "scale",
                                        [CB_WEIGHT] = "weights"};
    for (*kind = CB_TRANSLATION; *kind <= CB_WEIGHT; ++*kind) {
        if (strcmp(path, paths[*kind]) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_channel(cb_gltf *file, const cb_field *field, const cb_field *samplers,
                         cb_clip *clip) {
    cb_field target = cb_member(field, "target"), node = cb_member(&target, "node");
    const char *path = "";
    source_channel from = {0};
    if (!cb_check_object(field, NULL) || !cb_read_string(cb_member(&target, "path"), &path)) {
        return false;
    }
    if (!cb_gltf_names_one(node) || !find_kind(path, &from.shape.kind)) {
        file->omitted[CB_GLTF_OTHER_CHANNEL]++;
        return true;
    }
    from.node = cb_gltf_node_at(file, node);
    if (!from.node) {
        return false;
    }
    from.target_count = from.shape.kind == CB_WEIGHT ? (size_t)from.node->morph_count : 1;
    cb_field sampler;
    return from.target_count == 0 ||
           (cb_gltf_follow_in(samplers, cb_member(field, "sampler"), &sampler) &&
            read_sampler(file, &sampler, &from) &&
            (from.shape.count == 0 || add_channels(file, field, &from, clip)));
}

static bool read_animation(cb_gltf *file, cb_field field, cb_named_clip *named) {
    cb_field channels = cb_member(&field, "channels"), samplers = cb_member(&field, "samplers");
    const char *name = "";
    if (!cb_check_object(&field, NULL) || !cb_check_list(&channels) || !cb_check_list(&samplers) ||
        !cb_read_string(cb_member(&field, "name"), &name) ||
        !cb_gltf_spend(file, &field, file->node_count, sizeof(cb_track)) ||
        !cb_gltf_spend(file, &field, (size_t)file->morph_count, sizeof(cb_channel *))) {
        return false;
    }
    cb_clip *clip =
        cb_scene_add_clip(file->scene, (int)file->node_count, file->morph_count, file->error);
    if (!clip) {
        return cb_blame(&field);
    }
    *named = (cb_named_clip){cb_gltf_text(file, &field, "%s", name), clip};
    bool read = named->name != NULL;
    for (size_t i = 0; read && i < json_array_size(channels.json); i++) {
        cb_field channel = cb_item(&channels, i);
        read = read_channel(file, &channel, &samplers, clip);
    }
    return read;
}

bool cb_gltf_read_animations(cb_gltf *file, cb_model_origin *origin) {
    const cb_field *list = &file->lists[CB_GLTF_ANIMATIONS];
    size_t count = json_array_size(list->json);
    cb_named_clip *clips = cb_gltf_keep(file, list, count, sizeof *clips);
    bool read = clips && cb_gltf_spend(file, list, count, CLIP_COST);
    for (size_t i = 0; read && i < count; i++) {
        read = read_animation(file, cb_item(list, i), &clips[i]);
    }
    origin->clips = clips;
    origin->clip_count = (int)count;
    return read;
}
