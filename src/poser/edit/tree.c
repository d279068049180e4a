#include "poser/edit/tree.h"

#include "scene/limits.h"

#include <math.h>

json_t *cb_json_with(json_t *object, const char *key, json_t *value) {
    json_t *copy = json_copy(object);
    if (json_object_set_new(copy, key, value) != 0) {
        json_decref(copy);
        return NULL;
    }
    return copy;
}

static json_t *with_element(json_t *array, size_t index, json_t *value) {
    json_t *copy = json_copy(array);
    if (json_array_set_new(copy, index, value) != 0) {
        json_decref(copy);
        return NULL;
    }
    return copy;
}

// The way from a value up to the root. A level of nodes takes two stops: the node and its list.
typedef struct trail {
    struct stop {
        json_t *container;
        const char *key; // NULL in a list
        size_t index;
    } stops[2 * CB_MAX_NESTING + 2];
    size_t count;
} trail;

static bool find(json_t *at, const json_t *wanted, trail *way);

static bool find_under(json_t *object, const char *key, const json_t *wanted, trail *way) {
    bool found = find(json_object_get(object, key), wanted, way);
    if (found) {
        way->stops[way->count++] = (struct stop){object, key, 0};
    }
    return found;
}

// `at` is a node or a list of them.
static bool find(json_t *at, const json_t *wanted, trail *way) {
    if (!at || at == wanted) {
        return at != NULL;
    }
    for (size_t i = 0; i < json_array_size(at); i++) {
        if (find(json_array_get(at, i), wanted, way)) {
            way->stops[way->count++] = (struct stop){at, NULL, i};
            return true;
        }
    }
    return find_under(at, "children", wanted, way);
}

static bool find_in_scene(json_t *root, const json_t *wanted, trail *way) {
    way->count = 0;
    if (find_under(root, "nodes", wanted, way)) {
        return true;
    }
    json_t *models = json_object_get(root, "models");
    for (void *it = json_object_iter(models); it; it = json_object_iter_next(models, it)) {
        if (find_under(models, json_object_iter_key(it), wanted, way)) {
            way->stops[way->count++] = (struct stop){root, "models", 0};
            return true;
        }
    }
    return false;
}

json_t *cb_tree_replace(json_t *root, const json_t *old, json_t *with) {
    trail way;
    if (!find_in_scene(root, old, &way)) {
        json_decref(with);
        return NULL;
    }
    for (const struct stop *stop = way.stops; stop < way.stops + way.count; stop++) {
        with = stop->key ? cb_json_with(stop->container, stop->key, with)
                         : with_element(stop->container, stop->index, with);
    }
    return with;
}

json_t *cb_tree_list_of(json_t *root, const json_t *node, size_t *index) {
    trail way;
    if (!find_in_scene(root, node, &way) || way.stops[0].key) {
        return NULL;
    }
    *index = way.stops[0].index;
    return way.stops[0].container;
}

json_t *cb_tree_insert(json_t *root, json_t *list, size_t index, json_t *node) {
    json_t *longer = json_copy(list);
    if (json_array_insert_new(longer, index, node) != 0) {
        json_decref(longer);
        return NULL;
    }
    return cb_tree_replace(root, list, longer);
}

json_t *cb_tree_remove(json_t *root, const json_t *node) {
    size_t index = 0;
    json_t *list = cb_tree_list_of(root, node, &index), *shorter = json_copy(list);
    json_array_remove(shorter, index);
    return cb_tree_replace(root, list, shorter);
}

const char *cb_json_text(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

bool cb_json_put_if(json_t *object, const char *key, bool wanted, json_t *value) {
    if (wanted) {
        return json_object_set_new(object, key, value) == 0;
    }
    json_decref(value);
    json_object_del(object, key);
    return object != NULL;
}

json_t *cb_json_number(double value) {
    return value == floor(value) && fabs(value) < 1e15 ? json_integer((json_int_t)value)
                                                       : json_real(value);
}

json_t *cb_json_vec3(cb_vec3 v) {
    return json_pack("[ooo]", cb_json_number(v.x), cb_json_number(v.y), cb_json_number(v.z));
}

// Adding zero turns -0 into 0.
cb_vec3 cb_vec3_rounded(cb_vec3 v, double steps_a_unit) {
    return (cb_vec3){round(v.x * steps_a_unit) / steps_a_unit + 0.0,
                     round(v.y * steps_a_unit) / steps_a_unit + 0.0,
                     round(v.z * steps_a_unit) / steps_a_unit + 0.0};
}

json_t *cb_json_thousandths(cb_vec3 v) {
    return cb_json_vec3(cb_vec3_rounded(v, 1000));
}
