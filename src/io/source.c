#include "io/source.h"

#include "io/file.h"
#include "io/path.h"
#include "io/root.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const cb_held_file *cb_source_held(const cb_source *source, const char *name) {
    for (size_t i = 0; i < source->held_count; i++) {
        if (strcmp(source->held[i].name, name) == 0) {
            return &source->held[i];
        }
    }
    return NULL;
}

bool cb_source_has(const cb_source *source, const char *path) {
    struct stat status;
    return cb_source_held(source, path) ||
           (strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode));
}

// Sealed files lie in a folder that no disk has.
static const char SEALED[] = "<bytes>";

// Works out "." and "..", which never climbs out of the sealed folder. Either slash will do.
static char *sealed_path(const char *folder, const char *name, cb_error *error) {
    cb_bytes path = {0};
    cb_bytes_append_text(&path, folder);
    for (size_t length; !path.failed && *name; name += length + (name[length] != '\0')) {
        length = strcspn(name, "/\\");
        char *slash = strrchr((char *)path.data, '/');
        bool climbs = length == 2 && strncmp(name, "..", 2) == 0;
        if (climbs && slash) {
            *slash = '\0';
            path.size = (size_t)(slash - (char *)path.data);
        } else if (!climbs && length > (name[0] == '.' ? 1U : 0U)) {
            cb_bytes_append_text(&path, "/");
            cb_bytes_append(&path, name, length);
        }
    }
    if (path.failed) {
        free(path.data);
        cb_fail_memory(error);
        return NULL;
    }
    return (char *)path.data;
}

char *cb_sealed_path(const char *name, cb_error *error) {
    char *path = sealed_path(SEALED, name, error);
    if (path && strcmp(path, SEALED) == 0) {
        cb_fail(error, CB_ERROR_INVALID, "\"%s\" is no name for a file", name);
        free(path);
        return NULL;
    }
    return path;
}

static char *locate_sealed(const cb_source *source, const char *folder, const char *name,
                           cb_error *error) {
    char *path = sealed_path(folder, name, error);
    if (path && !cb_source_held(source, path)) {
        cb_fail(error, CB_ERROR_FILE,
                "%s: not among the files given, and bytes can name no file on disk", name);
        free(path);
        return NULL;
    }
    return path;
}

static bool is_allowed(const cb_source *source, const char *path, cb_error *error) {
    return !source->root || cb_source_held(source, path) ||
           cb_check_within_root(source->root, path, error);
}

// A file saved on Windows has backslashes. They stay only if a file really has them in its name.
static char *locate(const cb_source *source, const char *folder, const char *name, bool trusted,
                    cb_error *error) {
    if (name[0] == '\0') {
        cb_fail(error, CB_ERROR_INVALID, "the path is empty");
        return NULL;
    }
    if (!trusted && folder && strncmp(folder, SEALED, strlen(SEALED)) == 0) {
        return locate_sealed(source, folder, name, error);
    }
    // Only the user can mean standard input.
    name = !trusted && strcmp(name, "-") == 0 ? "./-" : name;
    char *path = cb_path_join(cb_source_held(source, name) ? NULL : folder, name);
    if (!path) {
        cb_fail_memory(error);
        return NULL;
    }
    if (strchr(name, '\\') &&
        !((trusted || is_allowed(source, path, NULL)) && cb_source_has(source, path))) {
        for (char *c = path + strlen(path) - strlen(name); *c; c++) {
            *c = (char)(*c == '\\' ? '/' : *c);
        }
    }
    if (!trusted && !is_allowed(source, path, error)) {
        free(path);
        return NULL;
    }
    return path;
}

char *cb_source_locate(const cb_source *source, const char *folder, const char *name,
                       cb_error *error) {
    return locate(source, folder, name, false, error);
}

char *cb_source_locate_trusted(const cb_source *source, const char *folder, const char *name,
                               cb_error *error) {
    return locate(source, folder, name, true, error);
}

// Held bytes are lent, which a capacity of zero marks.
static bool fetch(const cb_source *source, const char *path, size_t limit, cb_bytes *bytes,
                  cb_error *error) {
    const cb_held_file *held = cb_source_held(source, path);
    if (held) {
        *bytes = (cb_bytes){.data = (uint8_t *)held->data, .size = held->size};
        return held->size <= limit || cb_fail_too_large(error, path, limit);
    }
    if (source->on_file) {
        source->on_file(source->context, path);
    }
    return cb_file_read_counted(path, limit, source->budget, bytes, error);
}

bool cb_source_read(const cb_source *source, const char *path, size_t limit, cb_bytes *bytes,
                    cb_error *error) {
    bool read = fetch(source, path, limit, bytes, error);
    if (read && source->bytes_read) {
        *source->bytes_read += bytes->size;
    }
    return read;
}

void cb_source_release(const cb_source *source, cb_bytes *bytes) {
    if (bytes->capacity > 0) {
        cb_budget_give_back(source->budget, bytes->capacity);
        free(bytes->data);
    }
    *bytes = (cb_bytes){0};
}

// Files that do not exist share the empty key, under which nothing is ever loaded.
cb_file_key cb_source_identify(const cb_source *source, const char *path) {
    cb_file_key key = {{0}};
    const cb_held_file *held = cb_source_held(source, path);
    struct stat status;
    if (held) {
        snprintf(key.text, sizeof key.text, "held %td", held - source->held);
    } else if (strcmp(path, "-") == 0) {
        snprintf(key.text, sizeof key.text, "input");
    } else if (stat(path, &status) == 0) {
        snprintf(key.text, sizeof key.text, "%jx:%jx", (uintmax_t)status.st_dev,
                 (uintmax_t)status.st_ino);
    }
    return key;
}
