#include "poser/edit/document.h"

#include "base/fail.h"
#include "io/output.h"
#include "io/text.h"
#include "poser/edit/camera_json.h"
#include "poser/edit/json_rewrite.h"
#include "poser/edit/paths.h"
#include "poser/host/disk.h"

#include <stdlib.h>
#include <string.h>

static char *real_folder_of(const char *path, cb_error *error) {
    char real[PATH_MAX];
    return cb_real_folder(path, real, error) ? strdup(real) : NULL;
}

static char *read_text(const cb_source *source, const char *path, bool *crlf, cb_error *error) {
    cb_bytes bytes;
    cb_text text = {0};
    if (!cb_source_read(source, path, CB_MAX_SCENE_FILE_SIZE, &bytes, error)) {
        return NULL;
    }
    if (!cb_text_decode(bytes.data, bytes.size, &text, error)) {
        cb_error_prefix(error, "%s", path);
    }
    *crlf =
        text.chars && memchr(bytes.data, '\r', bytes.size) && memchr(bytes.data, '\n', bytes.size);
    cb_source_release(source, &bytes);
    return text.chars;
}

bool cb_document_is_stale(const cb_document *document) {
    cb_file_facts now = document->path ? cb_facts_of(document->path) : (cb_file_facts){0};
    return now.is_ordinary && now.fingerprint != document->fingerprint;
}

bool cb_document_open(cb_document *document, const cb_source *source, const char *path,
                      cb_error *error) {
    cb_document d = {.source = *source, .fingerprint = path ? cb_facts_of(path).fingerprint : 0};
    cb_fail_memory(error); // unless something says otherwise
    d.text = path ? read_text(source, path, &d.crlf, error) : strdup("{\n  \"version\": 1\n}\n");
    d.saved = d.text ? cb_json_parse(d.text, strlen(d.text), path, NULL, error) : NULL;
    d.json = json_deep_copy(d.saved);
    path = path && cb_source_held(source, path) ? NULL : path; // a pipe has no name to save under
    d.folder = d.json ? real_folder_of(path ? path : ".", error) : NULL;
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

bool cb_document_save(cb_document *document, const cb_camera *camera, const char *path, bool copy,
                      cb_error *error) {
    cb_fail_memory(error);
    json_t *whole = cb_json_with_camera(document->json, camera);
    cb_document next = {.folder = real_folder_of(path, error),
                        .path = strdup(path),
                        .saved = json_deep_copy(whole)};
    json_decref(whole);
    bool ready = next.folder && next.path && next.saved &&
                 cb_rebase_paths(next.saved, document->folder, next.folder);
    next.text = ready ? cb_json_rewrite(document->text, document->saved, next.saved, error) : NULL;
    bool done = next.text && write_text(path, next.text, document->crlf, error);
    if (done && !copy) {
        cb_document old = *document;
        document->path = next.path;
        document->text = next.text;
        document->saved = next.saved;
        document->fingerprint = cb_facts_of(path).fingerprint;
        next = (cb_document){
            .folder = next.folder, .path = old.path, .text = old.text, .saved = old.saved};
    }
    cb_document_close(&next);
    return done;
}
