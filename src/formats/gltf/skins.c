#include "formats/gltf/skins.h"

#include "formats/gltf/accessor.h"
#include "formats/gltf/hierarchy.h"

static bool bind_joint(cb_gltf *file, cb_field reference, const cb_gltf_accessor *inverse_binds,
                       cb_bound_joint *bound) {
    const cb_gltf_node *node = cb_gltf_node_at(file, reference);
    if (!node) {
        return false;
    }
    *bound = (cb_bound_joint){node->joint, node->stretch};
    if (inverse_binds) {
        double columns[16];
        if (!cb_gltf_finite_element(inverse_binds, reference.index, columns)) {
            return false;
        }
        bound->inverse_bind = cb_mat4_mul(node->stretch, cb_gltf_matrix(columns));
    }
    return true;
}

static void *make_skin(cb_gltf *file, const cb_field *field) {
    cb_field joints = cb_member(field, "joints");
    size_t count = json_array_size(joints.json);
    const cb_gltf_accessor *inverse_binds;
    if (!cb_gltf_require(joints) || !cb_check_list(&joints) ||
        !cb_gltf_optional_accessor(file, cb_member(field, "inverseBindMatrices"), CB_GLTF_MAT4,
                                   &inverse_binds) ||
        !cb_gltf_spend(file, field, count, sizeof(cb_bound_joint))) {
        return NULL;
    }
    if (inverse_binds && inverse_binds->count < count) {
        cb_reject(field, "it has %zu joints, but accessors[%zu] has %zu inverse bind matrices",
                  count, inverse_binds->field.index, inverse_binds->count);
        return NULL;
    }
    cb_binding *binding = cb_scene_add_binding(file->scene, count, file->error);
    bool read = binding || cb_blame(field);
    for (size_t i = 0; read && i < count; i++) {
        read = bind_joint(file, cb_item(&joints, i), inverse_binds, &binding->joints[i]);
    }
    return read ? binding : NULL;
}

const cb_binding *cb_gltf_skin_at(cb_gltf *file, cb_field reference) {
    return cb_gltf_load(file, reference, CB_GLTF_SKINS, make_skin);
}
