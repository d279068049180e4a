#include "formats/writers/bvh_names.h"

#include <stdio.h>
#include <string.h>

static bool breaks_a_word(char c) {
    return (unsigned char)c <= ' ' || c == '{' || c == '}' || c == '\x7f';
}

static bool is_one_word(const char *name) {
    const char *end = name;
    while (!breaks_a_word(*end)) {
        end++;
    }
    return end > name && *end == '\0';
}

// The memo holds, for each name in use, the last number that was put after it.
static const char *invent(cb_draft *draft, const char *wanted) {
    enum { SUFFIX_ROOM = 16 };
    wanted = wanted && wanted[0] ? wanted : "joint";
    size_t length = strlen(wanted);
    char *name = cb_draft_allocate(draft, length + SUFFIX_ROOM, 1);
    if (!name) {
        return NULL;
    }
    for (size_t i = 0; i < length; i++) {
        name[i] = (char)(breaks_a_word(wanted[i]) ? '_' : wanted[i]);
    }
    while (cb_draft_recall(draft, name) > 0) {
        name[length] = '\0';
        int number = cb_draft_recall(draft, name) + 1;
        cb_draft_remember(draft, name, number);
        snprintf(name + length, SUFFIX_ROOM, "_%d", number);
    }
    cb_draft_remember(draft, name, 1);
    return name;
}

// Names that need no change go first, so that no invented one displaces them.
const char *const *cb_bvh_names(cb_draft *draft, const cb_model *model) {
    int count = model->joint_count;
    const char **names = cb_draft_allocate(draft, (size_t)count + 1, sizeof *names);
    if (!names) {
        return NULL;
    }
    for (int joint = 0; joint < count; joint++) {
        const char *name = model->joints[joint].name;
        if (is_one_word(name) && cb_draft_recall(draft, name) < 0) {
            cb_draft_remember(draft, name, 1);
            names[joint] = name;
        }
    }
    for (int joint = 0; joint < count; joint++) {
        names[joint] = names[joint] ? names[joint] : invent(draft, model->joints[joint].name);
    }
    names[count] = invent(draft, "root");
    return cb_draft_ok(draft) ? names : NULL;
}
