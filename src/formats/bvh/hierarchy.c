// The HIERARCHY section: nested joints, each with an offset and a list of channels.
#include "formats/bvh/sections.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

typedef struct tree_reader {
    cb_bvh_scanner *scanner;
    cb_motion *motion;
    size_t capacity;
    int open; // the joint whose braces we are in
    int depth;
} tree_reader;

static bool read_joint_name(cb_bvh_scanner *s, cb_motion_joint *joint) {
    const char *text;
    size_t size = cb_bvh_read_name(s, &text);
    if (size > CB_MAX_MOTION_NAME) {
        return cb_bvh_fail(s, CB_ERROR_LIMIT, "a joint's name has %zu bytes; the limit is %d", size,
                           CB_MAX_MOTION_NAME);
    }
    if (size == 0) {
        text = "joint";
        size = strlen(text);
    }
    joint->name = malloc(size + 1);
    if (!joint->name) {
        return cb_fail_memory(s->error);
    }
    for (size_t i = 0; i < size; i++) {
        joint->name[i] = (char)((unsigned char)text[i] < ' ' ? ' ' : text[i]);
    }
    joint->name[size] = '\0';
    return true;
}

static bool open_joint(tree_reader *r, bool is_end_site) {
    cb_bvh_scanner *s = r->scanner;
    cb_motion *motion = r->motion;
    if (r->depth == CB_MAX_MOTION_DEPTH) {
        return cb_bvh_fail(s, CB_ERROR_LIMIT, "joints are nested past the limit of %d levels",
                           CB_MAX_MOTION_DEPTH);
    }
    if (motion->joint_count == CB_MAX_MOTION_JOINTS) {
        return cb_bvh_fail(s, CB_ERROR_LIMIT, "past the limit of %d joints and end sites",
                           CB_MAX_MOTION_JOINTS);
    }
    if (!cb_budget_take(&motion->memory, 1, 2 * sizeof *motion->joints + CB_MAX_MOTION_NAME,
                        s->error)) {
        return false;
    }
    if (!CB_RESERVE(motion->joints, r->capacity, (size_t)motion->joint_count + 1)) {
        return cb_fail_memory(s->error);
    }
    cb_motion_joint *joint = &motion->joints[motion->joint_count];
    *joint = (cb_motion_joint){.parent = r->open};
    r->open = motion->joint_count++;
    r->depth++;
    if (is_end_site) {
        const char *label; // "Site", or whatever the tool calls it
        cb_bvh_read_name(s, &label);
    } else if (!read_joint_name(s, joint)) {
        return false;
    }
    return cb_bvh_accept(s, "{") || cb_bvh_expected(s, "\"{\"");
}

static bool read_channel(cb_bvh_scanner *s, uint8_t *channel) {
    static const char *const names[] = {"xposition", "yposition", "zposition",
                                        "xrotation", "yrotation", "zrotation",
                                        "xscale",    "yscale",    "zscale"};
    for (size_t i = 0; i < CB_COUNT(names); i++) {
        if (cb_bvh_accept(s, names[i])) {
            *channel = (uint8_t)i;
            return true;
        }
    }
    return cb_bvh_expected(s, "a channel such as Xposition or Zrotation");
}

static bool read_channels(tree_reader *r, cb_motion_joint *joint) {
    cb_bvh_scanner *s = r->scanner;
    if (joint->channel_count > 0) {
        return cb_bvh_fail(s, CB_ERROR_INVALID, "a second CHANNELS in one joint");
    }
    if (r->open != r->motion->joint_count - 1) {
        // Tools disagree on whether its columns then come before the child's or after them.
        return cb_bvh_fail(s, CB_ERROR_INVALID,
                           "CHANNELS comes after a child joint, so the order of the columns is "
                           "unclear; move it above the children");
    }
    double count;
    if (!cb_bvh_read_number(s, &count)) {
        return false;
    }
    if (count < 0 || count > CB_MAX_JOINT_CHANNELS || count != (int)count) {
        return cb_bvh_fail(s, CB_ERROR_INVALID, "CHANNELS needs a whole number from 0 to %d",
                           CB_MAX_JOINT_CHANNELS);
    }
    joint->channel_count = (int)count;
    joint->first_column = r->motion->column_count;
    r->motion->column_count += (size_t)count;
    for (int i = 0; i < joint->channel_count; i++) {
        if (!read_channel(s, &joint->channels[i])) {
            return false;
        }
    }
    return true;
}

// A bone's length cannot be made up, but an end site can do without one.
static bool read_offset(cb_bvh_scanner *s, cb_motion_joint *joint) {
    double *coordinates[] = {&joint->offset.x, &joint->offset.y, &joint->offset.z};
    for (int i = 0; i < 3; i++) {
        if (!(joint->name ? cb_bvh_read_number : cb_bvh_read_value)(s, coordinates[i])) {
            return false;
        }
    }
    joint->offset = cb_vec3_is_finite(joint->offset) ? joint->offset : (cb_vec3){0};
    return true;
}

static bool read_statement(tree_reader *r) {
    cb_bvh_scanner *s = r->scanner;
    cb_motion_joint *joint = &r->motion->joints[r->open];
    if (cb_bvh_accept(s, "}")) {
        r->open = joint->parent;
        r->depth--;
        return true;
    }
    if (cb_bvh_accept(s, "offset")) {
        return read_offset(s, joint);
    }
    if (cb_bvh_accept(s, "channels")) {
        return read_channels(r, joint);
    }
    if (!joint->name) {
        return cb_bvh_expected(s, "OFFSET or \"}\" in an End Site");
    }
    if (cb_bvh_accept(s, "joint")) {
        return open_joint(r, false);
    }
    if (cb_bvh_accept(s, "end site") || cb_bvh_accept(s, "end")) {
        return open_joint(r, true);
    }
    return cb_bvh_expected(s, "OFFSET, CHANNELS, JOINT, End Site or \"}\"");
}

bool cb_bvh_read_hierarchy(cb_bvh_scanner *s, cb_motion *motion) {
    tree_reader r = {.scanner = s, .motion = motion, .open = CB_NO_JOINT};
    bool has_heading = cb_bvh_accept(s, "hierarchy");
    while (cb_bvh_accept(s, "root")) {
        bool ok = open_joint(&r, false);
        while (ok && r.open != CB_NO_JOINT) {
            ok = read_statement(&r);
        }
        if (!ok) {
            return false;
        }
        cb_bvh_accept(s, "hierarchy"); // some tools repeat it for each actor
    }
    return motion->joint_count > 0 ||
           cb_bvh_expected(s, has_heading ? "ROOT" : "HIERARCHY, the first word of a BVH file");
}
