#include "formats/gltf/meshes.h"

#include "formats/gltf/accessor.h"
#include "formats/gltf/extensions.h"
#include "formats/gltf/triangles.h"

// Draco's accessors have no views, so such a primitive would otherwise read as zeros.
static bool check_positions(cb_gltf *file, const cb_field *primitive, cb_field reference) {
    const cb_gltf_accessor *positions = cb_gltf_accessor_at(file, reference, CB_GLTF_VEC3);
    return positions && (positions->data || cb_gltf_check_uncompressed(file, primitive));
}

static bool add_primitive(cb_gltf *file, const cb_field *field, cb_gltf_mesh *mesh) {
    cb_field attributes = cb_member(field, "attributes");
    cb_field positions = cb_member(&attributes, "POSITION");
    int mode = CB_GLTF_MODE_TRIANGLES;
    if (!cb_check_object(field, NULL) || !cb_check_object(&attributes, NULL) ||
        !cb_read_int(cb_member(field, "mode"), CB_GLTF_MODE_POINTS, CB_GLTF_MODE_FAN, &mode)) {
        return false;
    }
    size_t targets = json_array_size(cb_member(field, "targets").json);
    mesh->target_count = targets > mesh->target_count ? targets : mesh->target_count;
    if (mode < CB_GLTF_MODE_TRIANGLES) {
        file->omitted[mode == CB_GLTF_MODE_POINTS ? CB_GLTF_POINTS : CB_GLTF_LINES]++;
        return true;
    }
    if (!cb_gltf_names_one(positions)) {
        return true;
    }
    if (!check_positions(file, field, positions)) {
        return false;
    }
    const cb_gltf_material *material = cb_gltf_material_at(file, cb_member(field, "material"));
    const cb_gltf_geometry *geometry =
        material ? cb_gltf_geometry_of(file, field, mode, &material->uv_map) : NULL;
    if (geometry && cb_mesh_face_count(geometry->mesh) > 0) {
        mesh->primitives[mesh->primitive_count++] =
            (cb_gltf_primitive){geometry, material->surface};
    }
    return geometry != NULL;
}

static void *make_mesh(cb_gltf *file, const cb_field *field) {
    cb_field list = cb_member(field, "primitives");
    size_t count = json_array_size(list.json);
    cb_gltf_mesh *mesh = cb_gltf_scratch(file, field, 1, sizeof *mesh);
    if (!mesh) {
        return NULL;
    }
    mesh->field = *field;
    mesh->primitives = cb_gltf_scratch(file, field, count, sizeof *mesh->primitives);
    bool read = mesh->primitives && cb_check_list(&list);
    for (size_t i = 0; read && i < count; i++) {
        cb_field primitive = cb_item(&list, i);
        read = add_primitive(file, &primitive, mesh);
    }
    return read ? mesh : NULL;
}

const cb_gltf_mesh *cb_gltf_mesh_at(cb_gltf *file, cb_field reference) {
    return cb_gltf_load(file, reference, CB_GLTF_MESHES, make_mesh);
}
