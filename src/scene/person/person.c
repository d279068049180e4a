#include "scene/person/person.h"

#include "scene/builder.h"
#include "scene/person/part_mesh.h"

const char *const cb_arms_names[] = {"auto", "classic", "slim", NULL};

// Any two parts can come to overlap in one plane: a bent knee's sides, folded arms, a leg swung
// across the other. So each has a rank of its own, and the higher shows. A parent outranks its
// child, which hides the knuckles at rest.
static const int part_ranks[CB_PART_COUNT] = {
    [CB_PART_HEAD] = 6,          [CB_PART_TORSO] = 7,       [CB_PART_RIGHT_SHOULDER] = 5,
    [CB_PART_LEFT_SHOULDER] = 4, [CB_PART_RIGHT_ELBOW] = 3, [CB_PART_LEFT_ELBOW] = 2,
    [CB_PART_RIGHT_WRIST] = 1,   [CB_PART_LEFT_WRIST] = 0,  [CB_PART_RIGHT_HIP] = -1,
    [CB_PART_LEFT_HIP] = -2,     [CB_PART_RIGHT_KNEE] = -3, [CB_PART_LEFT_KNEE] = -4,
    [CB_PART_RIGHT_ANKLE] = -5,  [CB_PART_LEFT_ANKLE] = -6,
};

enum { BIAS_PER_RANK = 2 };

typedef struct assembly {
    cb_builder builder;
    const cb_skin *skin;
    const cb_texture *texture;
} assembly;

static cb_material coat_material(const cb_texture *texture, cb_part_id part, cb_coat coat) {
    static const cb_alpha alphas[CB_COAT_COUNT] = {CB_ALPHA_OPAQUE, CB_ALPHA_MASK, CB_ALPHA_BLEND};
    cb_material material = cb_material_default();
    material.texture = texture;
    material.filter = CB_FILTER_NEAREST;
    material.wrap = CB_WRAP_FACE;
    material.alpha = alphas[coat];
    material.alpha_cutoff = 1;
    material.double_sided = coat != CB_COAT_BASE;
    material.depth_bias = part_ranks[part] * BIAS_PER_RANK;
    return material;
}

// Leaves the node without a mesh if the coat is empty.
static bool dress(assembly *person, cb_part_id part, cb_coat coat, cb_node_def *node) {
    cb_part_mesh faces;
    cb_part_mesh_build(&faces, person->skin, part, coat);
    if (faces.triangle_count == 0) {
        return true;
    }
    cb_builder *builder = &person->builder;
    cb_mesh_def def = {.vertex_count = faces.vertex_count,
                       .positions = faces.positions,
                       .uvs = faces.uvs,
                       .triangle_count = faces.triangle_count,
                       .triangles = faces.triangles};
    cb_material material = coat_material(person->texture, part, coat);
    node->mesh = cb_scene_add_mesh(builder->scene, &def, &builder->error);
    node->material =
        node->mesh ? cb_scene_add_material(builder->scene, &material, &builder->error) : NULL;
    return node->material != NULL;
}

// Failures are left in the builder.
static bool add_part(assembly *person, cb_part_id part) {
    cb_mat4 bone = cb_mat4_translate(cb_part_bone(part, person->skin->slim));
    cb_node_def joint = {.name = cb_parts[part].name,
                         .transform = &bone,
                         .joint = true,
                         .limits = cb_parts[part].limits};
    if (!dress(person, part, CB_COAT_BASE, &joint) || !cb_builder_open(&person->builder, &joint)) {
        return false;
    }
    for (cb_coat coat = CB_COAT_SOLID; coat < CB_COAT_COUNT; coat++) {
        cb_node_def overlay = {0};
        if (!dress(person, part, coat, &overlay) ||
            (overlay.mesh && !cb_builder_add(&person->builder, &overlay))) {
            return false;
        }
    }
    for (cb_part_id child = part + 1; child < CB_PART_COUNT; child++) {
        if (cb_parts[child].parent == (int)part && !add_part(person, child)) {
            return false;
        }
    }
    cb_builder_close(&person->builder);
    return true;
}

static const cb_model *person_from_image(cb_scene *scene, const cb_image *image, cb_arms arms,
                                         cb_error *error) {
    cb_skin skin;
    if (!cb_skin_prepare(image, arms, &skin, error)) {
        return NULL;
    }
    const cb_model *model = NULL;
    const cb_texture *texture = cb_scene_add_texture(scene, &skin.atlas, error);
    if (texture) {
        assembly person = {cb_builder_begin(scene, CB_PERSON_NAME), &skin, texture};
        add_part(&person, CB_PART_TORSO);
        model = cb_builder_end(&person.builder, error);
    }
    cb_image_destroy(&skin.atlas);
    return model;
}

const cb_model *cb_person_create(cb_scene *scene, const cb_image *skin, cb_arms arms,
                                 cb_error *error) {
    if (skin) {
        return person_from_image(scene, skin, arms, error);
    }
    cb_image painted = {0};
    const cb_model *model = NULL;
    if (cb_skin_paint_default(arms == CB_ARMS_SLIM, &painted, error)) {
        model = person_from_image(scene, &painted, arms, error);
    }
    cb_image_destroy(&painted);
    return model;
}
