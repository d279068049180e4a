// A scene's JSON is never changed in place. An edit makes a new tree, which shares with the old one
// all but the objects on the way down to the change. So a root is a whole state to undo to.
//
// Each function returns a new reference. NULL, given or returned, means that memory ran out.
#ifndef CB_POSER_EDIT_TREE_H
#define CB_POSER_EDIT_TREE_H

#include <cubist/vector.h>

#include <jansson.h>
#include <stdbool.h>

// A copy of `object` with a member set to `value`, which it takes over.
json_t *cb_json_with(json_t *object, const char *key, json_t *value);

// The scene with one of its nodes, or lists of nodes, replaced by `with`, which it takes over.
json_t *cb_tree_replace(json_t *root, const json_t *old, json_t *with);

// The scene with a node, which it takes over, put into one of its lists; or with one taken out.
json_t *cb_tree_insert(json_t *root, json_t *list, size_t index, json_t *node);
json_t *cb_tree_remove(json_t *root, const json_t *node);

// The list that holds a node, and its place there; NULL for the root of a model. It is borrowed.
json_t *cb_tree_list_of(json_t *root, const json_t *node, size_t *index);

// The member as text; "" if it is anything else.
const char *cb_json_text(const json_t *object, const char *key);

// For an object that is not in a scene yet. Takes over the value, and sets the member to it or,
// unless it is `wanted`, removes the member. False means no memory.
bool cb_json_put_if(json_t *object, const char *key, bool wanted, json_t *value);

// A whole number is written as one.
json_t *cb_json_number(double value);
json_t *cb_json_vec3(cb_vec3 v);

// Thousandths are finer than the eye, and keep the file readable.
json_t *cb_json_thousandths(cb_vec3 v);
cb_vec3 cb_vec3_rounded(cb_vec3 v, double steps_a_unit);

#endif
