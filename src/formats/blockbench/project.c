#include "formats/blockbench/project.h"

#include "base/array.h"
#include "formats/blockbench/values.h"

#include <stdio.h>
#include <string.h>

enum { MOST_WARNINGS = 5, NEWEST_MAJOR = 5 };

// Any other has none of these traits.
static const cb_bb_format formats[] = {
    {"free", .own_uv_sizes = true},
    {"java_block", .java_block = true},
    {"bedrock", .one_texture = true},
    {"bedrock_old", .one_texture = true},
    {"modded_entity", .one_texture = true, .fractional_uvs = true},
    {"skin", .one_texture = true},
    {"animated_entity_model", .one_texture = true},
    {"geckolib_model", .one_texture = true},
    {"optifine_entity", .own_uv_sizes = true},
    {"optifine_part", .own_uv_sizes = true},
};

static const struct {
    const char *type; // of an element
    const char *one, *several;
} omissions[CB_BB_OMISSION_COUNT] = {
    [CB_BB_HIDDEN] = {"", "hidden element", "hidden elements"},
    [CB_BB_LOCATOR] = {"locator", "locator", "locators"},
    [CB_BB_NULL_OBJECT] = {"null_object", "null object, and its IK", "null objects, and their IK"},
    [CB_BB_BOUNDING_BOX] = {"bounding_box", "bounding box", "bounding boxes"},
    [CB_BB_TEXTURE_MESH] = {"texture_mesh", "texture mesh", "texture meshes"},
    [CB_BB_BILLBOARD] = {"billboard", "billboard", "billboards"},
    [CB_BB_SPLINE] = {"spline", "spline", "splines"},
    [CB_BB_ARMATURE] = {"armature", "armature", "armatures"},
    [CB_BB_ARMATURE_BONE] = {"armature_bone", "armature bone", "armature bones"},
    [CB_BB_UNKNOWN_ELEMENT] = {"", "element of an unknown type", "elements of unknown types"},
    [CB_BB_EFFECT] = {"", "sound, particle or script key", "sound, particle and script keys"},
    [CB_BB_PLAYBACK_RULE] = {"", "playback setting", "playback settings"},
};

static int read_version_part(const char **at) {
    int part = 0;
    for (; **at >= '0' && **at <= '9' && part < 100; ++*at) {
        part = part * 10 + (**at - '0');
    }
    *at += **at == '.';
    return part;
}

// 4.10 comes after 4.9.
static bool read_version(cb_bb_project *project, const cb_field *meta) {
    cb_field field = cb_bb_member(meta, "format_version");
    field = field.json ? field : cb_bb_member(meta, "format");
    const char *at = json_string_value(field.json);
    if (!at) {
        // With no version, only the separate list of groups tells the newer files.
        double number = cb_bb_member(&project->root, "groups").json ? 5 : 4.9;
        bool read = cb_bb_read_number(field, &number) && cb_bb_check_range(&field, number, 0, 999);
        int tenths = read ? (int)(number * 10 + 0.5) : 0;
        project->version = CB_BB_VERSION(tenths / 10, tenths % 10);
        return read;
    }
    if (*at < '0' || *at > '9') {
        return cb_expected(&field, "a version such as \"4.10\"");
    }
    int major = read_version_part(&at);
    project->version = CB_BB_VERSION(major, read_version_part(&at));
    if (major > NEWEST_MAJOR) {
        cb_bb_warn(project, &field, "newer than version 5, and read as that");
    }
    return true;
}

bool cb_bb_read_meta(cb_bb_project *project) {
    cb_field meta = cb_bb_member(&project->root, "meta");
    const char *name = cb_bb_text(&meta, "model_format", "free");
    for (size_t i = 0; i < CB_COUNT(formats); i++) {
        project->format = strcmp(name, formats[i].name) == 0 ? formats[i] : project->format;
    }
    project->box_uv = cb_bb_flag(&meta, "box_uv", false);
    return cb_check_object(&meta, NULL) && read_version(project, &meta);
}

void *cb_bb_allocate(cb_bb_project *project, size_t count, size_t item_size) {
    return cb_store_allocate(&project->scratch, count, item_size, project->error);
}

size_t cb_bb_allowance(const cb_bb_project *project, size_t least, size_t each_byte, size_t most) {
    size_t size = project->file->bytes.size;
    return size < (most - least) / each_byte ? least + size * each_byte : most;
}

void cb_bb_warn(cb_bb_project *project, const cb_field *field, const char *message) {
    if (project->warning_count < MOST_WARNINGS) {
        project->warning_count++;
        cb_error located;
        cb_error_set(&located, CB_ERROR_INVALID, "%s", message);
        cb_field_locate(field, &located);
        cb_warn(&project->file->source->warnings, "%s: %s", project->file->path, located.message);
    }
}

void cb_bb_omit_element(cb_bb_project *project, const char *type) {
    int kind = CB_BB_LOCATOR;
    while (kind < CB_BB_UNKNOWN_ELEMENT && strcmp(type, omissions[kind].type) != 0) {
        kind++;
    }
    project->omitted[kind]++;
}

bool cb_bb_write_notes(const cb_bb_project *project, cb_model *model) {
    cb_store *store = &project->file->scene->store;
    const char **notes =
        cb_store_allocate(store, CB_BB_OMISSION_COUNT, sizeof(char *), project->error);
    if (!notes) {
        return false;
    }
    model->origin.notes = notes;
    for (int kind = 0; kind < CB_BB_OMISSION_COUNT; kind++) {
        size_t count = project->omitted[kind];
        if (count == 0) {
            continue;
        }
        char note[80];
        snprintf(note, sizeof note, "%zu %s", count,
                 count == 1 ? omissions[kind].one : omissions[kind].several);
        if (!(notes[model->origin.note_count++] = cb_store_string(store, note, project->error))) {
            return false;
        }
    }
    return true;
}
