#include "poser/edit/document.h"

#include "base/array.h"
#include "io/file.h"
#include "io/output.h"
#include "io/path.h"
#include "io/text.h"
#include "poser/edit/json_rewrite.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char *real_folder_of(const char *path, const char *action, cb_error *error) {
    char *folder = cb_path_folder(path), *real = folder ? realpath(folder, NULL) : NULL;
    if (!real) {
        cb_fail_file(error, path, action, errno);
    }
    free(folder);
    return real;
}

static char *read_text(const char *path, bool *crlf, cb_error *error) {
    cb_bytes bytes;
    cb_text text = {0};
    if (cb_file_read(path, CB_MAX_SCENE_FILE_SIZE, &bytes, error) &&
        !cb_text_decode(bytes.data, bytes.size, &text, error)) {
        cb_error_prefix(error, "%s", path);
    }
    *crlf =
        text.chars && memchr(bytes.data, '\r', bytes.size) && memchr(bytes.data, '\n', bytes.size);
    free(bytes.data);
    return text.chars;
}

uint64_t cb_fingerprint(uint64_t print, const char *path) {
    struct stat status = {0};
    stat(path, &status);
    const uint64_t marks[] = {(uint64_t)status.st_size, status.st_ino,
                              (uint64_t)status.st_mtim.tv_sec, (uint64_t)status.st_mtim.tv_nsec};
    for (size_t i = 0; i < CB_COUNT(marks); i++) {
        print = print * 1000003 + marks[i];
    }
    return print;
}

bool cb_document_is_stale(const cb_document *document) {
    return document->path && access(document->path, F_OK) == 0 &&
           cb_fingerprint(0, document->path) != document->fingerprint;
}

bool cb_document_open(cb_document *document, const char *path, cb_error *error) {
    cb_document d = {.fingerprint = path ? cb_fingerprint(0, path) : 0};
    cb_fail_memory(error); // unless something says otherwise
    d.text = path ? read_text(path, &d.crlf, error) : strdup("{\n  \"version\": 1\n}\n");
    d.saved = d.text ? cb_json_parse(d.text, strlen(d.text), path, NULL, error) : NULL;
    d.json = json_deep_copy(d.saved);
    d.folder = d.json ? real_folder_of(path ? path : ".", "read", error) : NULL;
    d.path = path ? strdup(path) : NULL;
    if (!d.folder || (path && !d.path)) {
        cb_document_close(&d);
        return false;
    }
    *document = d;
    return true;
}

void cb_document_close(cb_document *document) {
    json_decref(document->json);
    json_decref(document->saved);
    free(document->folder);
    free(document->path);
    free(document->text);
    *document = (cb_document){0};
}

static bool write_text(const char *path, const char *text, bool crlf, cb_error *error) {
    cb_bytes out = {0};
    while (*text) {
        size_t line = strcspn(text, "\n");
        cb_bytes_append(&out, text, line);
        cb_bytes_append_text(&out, !text[line] ? "" : crlf ? "\r\n" : "\n");
        text += line + (text[line] != '\0');
    }
    bool written =
        out.failed ? cb_fail_memory(error) : cb_file_write(path, out.data, out.size, error);
    free(out.data);
    return written;
}

bool cb_document_save(cb_document *document, const char *path, bool copy, cb_error *error) {
    cb_fail_memory(error);
    cb_document next = {.folder = real_folder_of(path, "write", error),
                        .path = strdup(path),
                        .saved = json_deep_copy(document->json)};
    bool ready = next.folder && next.path && next.saved &&
                 cb_rebase_paths(next.saved, document->folder, next.folder);
    next.text = ready ? cb_json_rewrite(document->text, document->saved, next.saved, error) : NULL;
    bool done = next.text && write_text(path, next.text, document->crlf, error);
    if (done && !copy) {
        cb_document old = *document;
        *document = (cb_document){old.json,
                                  old.folder,
                                  next.path,
                                  next.text,
                                  next.saved,
                                  old.crlf,
                                  cb_fingerprint(0, path)};
        next = (cb_document){NULL, next.folder, old.path, old.text, old.saved, old.crlf, 0};
    }
    cb_document_close(&next);
    return done;
}

json_t *cb_json_number(double value) {
    return value == floor(value) && fabs(value) < 1e15 ? json_integer((json_int_t)value)
                                                       : json_real(value);
}

json_t *cb_json_vec3(cb_vec3 v) {
    return json_pack("[ooo]", cb_json_number(v.x), cb_json_number(v.y), cb_json_number(v.z));
}

static bool put_number(json_t *object, const char *key, double value) {
    json_t *old = json_object_get(object, key);
    return (json_is_number(old) && json_number_value(old) == value) ||
           json_object_set_new(object, key, cb_json_number(value)) == 0;
}

static bool put_vec3(json_t *object, const char *key, cb_vec3 value) {
    cb_vec3 old;
    bool same = json_unpack(json_object_get(object, key), "[FFF]", &old.x, &old.y, &old.z) == 0 &&
                cb_vec3_distance(old, value) == 0;
    return same || json_object_set_new(object, key, cb_json_vec3(value)) == 0;
}

static json_t *member_object(json_t *parent, const char *key) {
    if (!json_object_get(parent, key)) {
        json_object_set_new(parent, key, json_object());
    }
    return json_object_get(parent, key);
}

static bool put_lens(json_t *camera, const cb_lens *lens) {
    static const char *const names[] = {"perspective", "orthographic", "orthographic", "frustum"};
    static const char *const sides[] = {"left", "right", "bottom", "top"};
    const cb_view_volume *volume = &lens->volume;
    const double values[] = {volume->left, volume->right, volume->bottom, volume->top};
    json_t *object = member_object(camera, names[lens->kind]);
    bool by_sides = lens->kind == CB_LENS_ORTHOGRAPHIC_BOX || lens->kind == CB_LENS_FRUSTUM,
         done = true;
    for (int i = 0; i < 4; i++) {
        if (strcmp(names[i], names[lens->kind]) != 0) {
            json_object_del(camera, names[i]);
        }
        if (by_sides) {
            done = done && put_number(object, sides[i], values[i]);
        } else {
            json_object_del(object, sides[i]);
        }
    }
    return done &&
           (lens->kind != CB_LENS_PERSPECTIVE || put_number(object, "fov_y", lens->fov_y)) &&
           (lens->kind != CB_LENS_ORTHOGRAPHIC || put_number(object, "height", lens->height)) &&
           put_number(object, "near", volume->z_near) && put_number(object, "far", volume->z_far);
}

// Automatic framing depends on the pose, so only a camera that is spelled out stays as it was seen.
bool cb_document_put_camera(cb_document *document, const cb_camera *camera) {
    json_t *object = member_object(document->json, "camera");
    json_object_del(object, "crop");
    json_object_del(object, "angle");
    bool plain_up =
        cb_vec3_distance(camera->up, (cb_vec3){0, 1, 0}) == 0 && !json_object_get(object, "up");
    bool says_follow = camera->follow || json_object_get(object, "follow");
    return put_vec3(object, "eye", camera->eye) && put_vec3(object, "target", camera->target) &&
           (plain_up || put_vec3(object, "up", camera->up)) && put_lens(object, &camera->lens) &&
           (!says_follow ||
            json_object_set_new(object, "follow", json_boolean(camera->follow)) == 0);
}
