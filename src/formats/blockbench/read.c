#include "formats/blockbench/blockbench.h"

#include "formats/blockbench/animations.h"
#include "formats/blockbench/faces.h"
#include "formats/blockbench/values.h"
#include "io/json.h"

#include <stdlib.h>
#include <string.h>

static bool read_element(cb_bb_faces *faces, cb_field field, const cb_bb_group *group) {
    const char *type = cb_bb_text(&field, "type", "cube");
    bool is_cube = strcmp(type, "cube") == 0;
    if (!is_cube && strcmp(type, "mesh") != 0) {
        cb_bb_omit_element(faces->project, type);
        return true;
    }
    if (!cb_bb_flag(&field, "visibility", true)) {
        faces->project->omitted[CB_BB_HIDDEN]++;
        return true;
    }
    cb_bb_element element = {.field = field, .group = group};
    return cb_bb_read_vec3(cb_bb_member(&field, "origin"), &element.origin) &&
           cb_bb_read_vec3(cb_bb_member(&field, "rotation"), &element.angles) &&
           (is_cube ? cb_bb_read_cube(faces, &element) : cb_bb_read_mesh(faces, &element));
}

static cb_model *read_geometry(cb_bb_project *project, const cb_bb_outliner *outliner) {
    cb_bb_textures textures = {0};
    cb_bb_faces faces = {.project = project, .textures = &textures};
    bool read = cb_bb_list_textures(project, &textures);
    for (size_t i = 0; read && i < outliner->placement_count; i++) {
        cb_bb_placement placed = outliner->placements[i];
        read = read_element(&faces, cb_item(&outliner->elements, placed.element), placed.group);
    }
    cb_model *model =
        read && cb_bb_settle_shared_planes(&faces) ? cb_bb_build_model(&faces, outliner) : NULL;
    free(faces.at);
    cb_bb_textures_destroy(&textures);
    return model;
}

static cb_model *read_project(cb_bb_project *project) {
    cb_bb_outliner outliner = {0};
    bool read = cb_check_object(&project->root, NULL) && cb_bb_read_meta(project) &&
                cb_bb_read_outliner(project, &outliner);
    cb_model *model = read ? read_geometry(project, &outliner) : NULL;
    if (model) {
        model->origin = (cb_model_origin){.is_file = true, .faces_back = true};
        read =
            cb_bb_read_animations(project, &outliner, model) && cb_bb_write_notes(project, model);
    }
    cb_bb_outliner_destroy(&outliner);
    return read ? model : NULL;
}

cb_model *cb_blockbench_read(const cb_model_file *file, cb_error *error) {
    if (file->bytes.size >= 4 && memcmp(file->bytes.data, "<lz>", 4) == 0) {
        cb_fail(error, CB_ERROR_INVALID,
                "a compressed Blockbench backup (<lz>, LZUTF8); open it in Blockbench and save "
                "the project again");
        return NULL;
    }
    cb_bb_project project = {
        .file = file, .error = error, .scratch.budget.outer = &file->scene->store.budget};
    cb_source counted = *file->source;
    counted.budget = &project.scratch.budget;
    json_t *json = cb_json_parse(file->bytes.data, file->bytes.size, NULL, &counted, error);
    project.root = cb_field_root(json, NULL, error);
    cb_model *model = json ? read_project(&project) : NULL;
    cb_store_destroy(&project.scratch);
    json_decref(json);
    return model;
}
