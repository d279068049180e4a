// Before version 5 a group's properties stand in the outliner. Since then they are in `groups`.
#include "formats/blockbench/outliner.h"

#include "formats/blockbench/values.h"

// One of the file's two lists that the outliner refers to by UUID.
typedef struct listing {
    cb_field list;
    bool *placed;
    cb_table by_uuid; // points into `placed`
} listing;

typedef struct walk {
    cb_bb_project *project;
    cb_bb_outliner *outliner;
    listing elements, groups;
    cb_bb_group *last;
} walk;

static bool add_if_new(cb_table *table, const char *key, const void *item, cb_error *error) {
    return !key || cb_table_find(table, key) || cb_table_add(table, key, item, error);
}

static bool index_listing(cb_bb_project *project, listing *items) {
    size_t count = json_array_size(items->list.json);
    items->placed = cb_bb_allocate(project, count, sizeof(bool));
    bool done = items->placed && cb_check_list(&items->list);
    for (size_t i = 0; done && i < count; i++) {
        cb_field item = cb_item(&items->list, i);
        items->placed[i] = json_is_null(item.json);
        done = (items->placed[i] || cb_check_object(&item, NULL)) &&
               add_if_new(&items->by_uuid, cb_bb_text(&item, "uuid", NULL), &items->placed[i],
                          project->error);
    }
    return done;
}

static bool find(const listing *items, const char *uuid, size_t *index) {
    const bool *placed = uuid ? cb_table_find(&items->by_uuid, uuid) : NULL;
    *index = placed ? (size_t)(placed - items->placed) : 0;
    return placed != NULL;
}

static void place_element(walk *w, size_t element, const cb_bb_group *group) {
    if (!w->elements.placed[element]) {
        w->elements.placed[element] = true;
        w->outliner->placements[w->outliner->placement_count++] = (cb_bb_placement){element, group};
    }
}

static bool read_frame(const cb_bb_project *project, const cb_field *field,
                       const cb_bb_group *parent, cb_bb_group *group) {
    if (!cb_bb_read_vec3(cb_bb_member(field, "origin"), &group->origin) ||
        !cb_bb_read_vec3(cb_bb_member(field, "rotation"), &group->angles)) {
        return false;
    }
    if (project->format.java_block) {
        group->angles = (cb_vec3){0, 0, 0};
    } else if (project->version < CB_BB_VERSION(3, 2)) {
        group->angles.z = -group->angles.z;
    }
    group->rest = cb_mat4_mul(cb_mat4_translate(cb_vec3_sub(group->origin, parent->origin)),
                              cb_mat4_from_quat(cb_bb_rotation(group->angles, CB_AXES_FIXED)));
    group->to_model = cb_mat4_mul(parent->to_model, group->rest);
    return true;
}

static bool has_room(const walk *w, const cb_field *field, const cb_bb_group *parent) {
    if (parent->depth == CB_BB_MAX_DEPTH) {
        return cb_bb_past_limit(field, "groups are nested more than %d deep", CB_BB_MAX_DEPTH);
    }
    if (w->outliner->group_count == CB_BB_MAX_GROUPS) {
        return cb_bb_past_limit(field, "more than %d groups", CB_BB_MAX_GROUPS);
    }
    return true;
}

static const cb_bb_group *add_group(walk *w, const cb_field *field, const cb_bb_group *parent) {
    cb_bb_outliner *outliner = w->outliner;
    cb_bb_group *group =
        has_room(w, field, parent) ? cb_bb_allocate(w->project, 1, sizeof *group) : NULL;
    if (!group) {
        return NULL;
    }
    *group = (cb_bb_group){.name = cb_bb_text(field, "name", "group"),
                           .joint = outliner->group_count++,
                           .depth = parent->depth + 1};
    w->last = w->last->next = group;
    const char *uuid = cb_bb_text(field, "uuid", NULL);
    bool added = read_frame(w->project, field, parent, group) &&
                 add_if_new(&outliner->groups_by_uuid, uuid, group, field->error) &&
                 add_if_new(&outliner->groups_by_name, group->name, group, field->error);
    return added ? group : NULL;
}

static const cb_bb_group *add_listed_group(walk *w, size_t index, const cb_bb_group *parent) {
    cb_field field = cb_item(&w->groups.list, index);
    w->groups.placed[index] = true;
    return add_group(w, &field, parent);
}

static bool read_entries(walk *w, const cb_field *list, const cb_bb_group *parent);

// A UUID, or an object that may have children. A UUID that leads nowhere is passed over.
static bool read_entry(walk *w, const cb_field *entry, const cb_bb_group *parent) {
    bool is_object = json_is_object(entry->json);
    const char *uuid = is_object ? cb_bb_text(entry, "uuid", NULL) : json_string_value(entry->json);
    size_t index;
    if (find(&w->groups, uuid, &index)) {
        if (w->groups.placed[index]) {
            return cb_reject(entry, "groups[%zu] is already in the outliner", index);
        }
        parent = add_listed_group(w, index, parent);
    } else if (!(is_object && cb_bb_member(entry, "name").json) &&
               find(&w->elements, uuid, &index)) {
        place_element(w, index, parent);
    } else if (is_object) {
        parent = add_group(w, entry, parent);
    } else if (!uuid && !json_is_null(entry->json)) {
        return cb_expected(entry, "a UUID or a group");
    }
    cb_field children = cb_bb_member(entry, "children");
    return parent && read_entries(w, &children, parent);
}

static bool read_entries(walk *w, const cb_field *list, const cb_bb_group *parent) {
    bool read = cb_check_list(list);
    for (size_t i = 0; read && i < json_array_size(list->json); i++) {
        cb_field entry = cb_item(list, i);
        read = read_entry(w, &entry, parent);
    }
    return read;
}

// What the outliner does not mention stands at the top.
static bool place_the_rest(walk *w) {
    const cb_bb_group *top = &w->outliner->top;
    for (size_t i = 0; i < json_array_size(w->elements.list.json); i++) {
        place_element(w, i, top);
    }
    for (size_t i = 0; i < json_array_size(w->groups.list.json); i++) {
        if (!w->groups.placed[i] && !add_listed_group(w, i, top)) {
            return false;
        }
    }
    return true;
}

bool cb_bb_read_outliner(cb_bb_project *project, cb_bb_outliner *outliner) {
    const cb_field *root = &project->root;
    outliner->top = (cb_bb_group){.joint = CB_NONE, .to_model = cb_mat4_identity()};
    outliner->elements =
        cb_bb_member(root, cb_bb_member(root, "cubes").json ? "cubes" : "elements");
    outliner->placements =
        cb_bb_allocate(project, json_array_size(outliner->elements.json), sizeof(cb_bb_placement));
    walk w = {project, outliner, .elements.list = outliner->elements,
              .groups.list = cb_bb_member(root, "groups"), .last = &outliner->top};
    cb_field entries = cb_bb_member(root, "outliner");
    bool read = outliner->placements && index_listing(project, &w.elements) &&
                index_listing(project, &w.groups) && read_entries(&w, &entries, &outliner->top) &&
                place_the_rest(&w);
    cb_table_destroy(&w.elements.by_uuid);
    cb_table_destroy(&w.groups.by_uuid);
    return read;
}

void cb_bb_outliner_destroy(cb_bb_outliner *outliner) {
    cb_table_destroy(&outliner->groups_by_uuid);
    cb_table_destroy(&outliner->groups_by_name);
}
