#include "formats/scene/worn.h"

#include "formats/scene/inputs.h"
#include "formats/scene/models.h"
#include "io/image/codec.h"
#include "io/path.h"
#include "scene/person/worn.h"

#include <math.h>
#include <stdio.h>

// In the order in which they are put on.
typedef enum slot { OUTER, LEGGINGS, CAPE, ELYTRA, RIGHT_HAND, LEFT_HAND, SLOTS } slot;

static const char *const slot_keys[SLOTS] = {"armor",  "armor",      "cape",
                                             "elytra", "right_hand", "left_hand"};

typedef struct outfit {
    cb_loader *loader;
    const cb_model *model;
    bool is_person;
    cb_field fields[SLOTS];
    const char *paths[SLOTS]; // NULL for an empty slot
    cb_file_key files[SLOTS];

    cb_attachment pieces[CB_ARMOR_LAYERS * CB_PART_COUNT + SLOTS];
    int count;
    double standoff; // of the next thing that hangs from the back
} outfit;

static const void *create(const outfit *o, slot which, const cb_image *image, cb_error *error) {
    cb_scene *scene = o->loader->scene;
    switch (which) {
    case OUTER:
    case LEGGINGS:
        return cb_armor_create(scene, image, which == OUTER ? CB_ARMOR_OUTER : CB_ARMOR_LEGGINGS,
                               cb_person_is_slim(o->model), error);
    case CAPE:
        return cb_cape_create(scene, image, o->standoff, error);
    case ELYTRA:
        return cb_elytra_create(scene, image, o->standoff, error);
    default:
        return cb_item_from_sprite(scene, image, error);
    }
}

// What one image gives in a slot. It is made once for each fit.
static const void *load_image(const outfit *o, slot which) {
    static bool (*const checks[SLOTS])(int, int, cb_error *) = {
        cb_armor_check_shape,  cb_armor_check_shape,  cb_cape_check_shape,
        cb_elytra_check_shape, cb_sprite_check_shape, cb_sprite_check_shape};
    const cb_field *field = &o->fields[which];
    int fit = which < CAPE      ? cb_person_is_slim(o->model)
              : which <= ELYTRA ? (int)(o->standoff * 100)
                                : 0;
    char key[sizeof(cb_file_key) + 32];
    snprintf(key, sizeof key, "worn %d %d %s", (int)(which == LEFT_HAND ? RIGHT_HAND : which), fit,
             o->files[which].text);
    const void *made = cb_loader_recall(o->loader, CB_KNOWN_MODELS, key);
    if (made) {
        return made;
    }
    cb_image image;
    size_t held = cb_loader_held(o->loader);
    if (cb_image_read(&o->loader->options.source, o->paths[which],
                      &(cb_image_rules){.check_shape = checks[which]}, &image, field->error)) {
        made = create(o, which, &image, field->error);
        cb_image_destroy(&image);
    }
    made = made && cb_loader_admit(o->loader, held, field->error) ? made : NULL;
    return cb_loader_remember(o->loader, CB_KNOWN_MODELS, key, made, field);
}

static bool put_on_armor(outfit *o, slot which) {
    const cb_armor *armor = load_image(o, which);
    for (int i = 0; armor && i < armor->count; i++) {
        o->pieces[o->count++] = armor->pieces[i];
        o->standoff = fmax(o->standoff, armor->thickness);
    }
    return armor != NULL;
}

static bool hang_on_back(outfit *o, slot which) {
    const cb_model *cloth = load_image(o, which);
    if (cloth && cloth->totals.faces == 0) {
        cb_loader_warn(o->loader, &o->fields[which],
                       which == CAPE ? "the image is blank where a cape is painted"
                                     : "the image is blank where wings are painted");
    }
    o->pieces[o->count++] = (cb_attachment){CB_PART_TORSO, cloth};
    o->standoff += CB_CAPE_STANDOFF;
    return cloth != NULL;
}

static const cb_model *load_item(const outfit *o, slot hand) {
    const cb_field *field = &o->fields[hand];
    if (!cb_content_is_model(cb_content_at(&o->loader->options.source, o->paths[hand]))) {
        return load_image(o, hand);
    }
    const cb_model *file = cb_load_model_file(o->loader, field);
    const cb_model *item =
        file ? cb_item_from_model(o->loader->scene, file, slot_keys[hand], field->error) : NULL;
    return !file || item || cb_blame(field) ? item : NULL;
}

static bool put_in_hand(outfit *o, slot hand) {
    const cb_model *item = load_item(o, hand);
    const cb_field *field = &o->fields[hand];
    cb_scene *scene = o->loader->scene;
    cb_attachment *held = &o->pieces[o->count++];
    bool right = hand == RIGHT_HAND;
    return item &&
           ((o->is_person ? cb_person_hold(scene, right, item, held, field->error)
                          : cb_humanoid_hold(scene, o->model, right, item, held, field->error)) ||
            cb_blame(field));
}

static const cb_model *dress(outfit *o, const cb_field *node) {
    for (slot which = 0; which < SLOTS; which++) {
        bool (*put_on)(outfit *, slot) = which < CAPE         ? put_on_armor
                                         : which < RIGHT_HAND ? hang_on_back
                                                              : put_in_hand;
        if (o->paths[which] && !put_on(o, which)) {
            return NULL;
        }
    }
    return cb_attach_all(o->loader, node, o->model, o->pieces, o->count);
}

// A list of one or two, of which the first may be null; or one path alone. `list` must outlast
// them.
static bool find_armor(const cb_field *list, cb_field layers[CB_ARMOR_LAYERS]) {
    size_t count = json_array_size(list->json);
    if (!list->json || json_is_string(list->json)) {
        layers[CB_ARMOR_OUTER] = *list;
        return true;
    }
    for (size_t i = 0; i < count && i < CB_ARMOR_LAYERS; i++) {
        cb_field item = cb_item(list, i);
        bool is_option = !list->parent; // whose paths are the user's own
        layers[i] = is_option ? cb_field_root(item.json, list->key, list->error) : item;
        layers[i].json = json_is_null(item.json) ? NULL : item.json;
    }
    return (count >= 1 && count <= CB_ARMOR_LAYERS) ||
           cb_reject(list,
                     "expected a list of one or two PNG files: the armour, then the leggings");
}

static bool locate(outfit *o, slot which) {
    const cb_field *field = &o->fields[which];
    if (!o->is_person && which < RIGHT_HAND) {
        return cb_reject(field, "this is for the built-in cube-person, not \"%s\"",
                         cb_path_name(o->model->name));
    }
    o->paths[which] = cb_loader_path(o->loader, field);
    if (o->paths[which]) {
        o->files[which] = cb_source_identify(&o->loader->options.source, o->paths[which]);
    }
    return o->paths[which] != NULL;
}

const cb_model *cb_load_worn(cb_loader *loader, const cb_field *node, const cb_model *model) {
    outfit o = {
        .loader = loader, .model = model, .is_person = cb_names_the_person(loader, model->name)};
    cb_field armor = cb_figure_member(loader, node, slot_keys[OUTER]);
    if (!find_armor(&armor, o.fields)) {
        return NULL;
    }
    char key[SLOTS * (sizeof(cb_file_key) + 4) + 32];
    int bare = snprintf(key, sizeof key, "dressed %p", (const void *)model), length = bare;
    for (slot which = 0; which < SLOTS; which++) {
        if (which >= CAPE) {
            o.fields[which] = cb_figure_member(loader, node, slot_keys[which]);
        }
        if (!o.fields[which].json) {
            continue;
        }
        if (!locate(&o, which)) {
            return NULL;
        }
        length += snprintf(key + length, sizeof key - (size_t)length, " %d %s", (int)which,
                           o.files[which].text);
    }
    const cb_model *dressed =
        length == bare ? model : cb_loader_recall(loader, CB_KNOWN_MODELS, key);
    if (dressed) {
        return dressed;
    }
    dressed = dress(&o, node);
    return dressed ? cb_loader_remember(loader, CB_KNOWN_MODELS, key, dressed, node) : NULL;
}

const cb_model *cb_attach_all(cb_loader *loader, const cb_field *node, const cb_model *model,
                              const cb_attachment *attachments, int count) {
    size_t nodes = (size_t)model->node_count;
    for (int i = 0; i < count; i++) {
        nodes += (size_t)attachments[i].model->node_count;
    }
    loader->copied_nodes += nodes;
    const cb_model *whole =
        loader->copied_nodes <= CB_MAX_COPIED_NODES ||
                cb_fail(node->error, CB_ERROR_LIMIT,
                        "the figures that have things attached hold more than %d nodes; to share "
                        "one, put it in \"models\"",
                        CB_MAX_COPIED_NODES)
            ? cb_model_attach(loader->scene, model, attachments, count, node->error)
            : NULL;
    return whole || cb_blame(node) ? whole : NULL;
}
