// Reading the keys with which one animation moves one group.
#ifndef CB_FORMATS_BLOCKBENCH_KEYS_H
#define CB_FORMATS_BLOCKBENCH_KEYS_H

#include "formats/blockbench/curve.h"
#include "formats/blockbench/project.h"

// Start with {.project = project, .molang = molang}, and free `at` afterwards.
typedef struct cb_bb_keys {
    cb_bb_project *project;
    cb_molang *molang;
    cb_bb_key *at;
    size_t count, capacity;
} cb_bb_keys;

// Appends a list's keys, sorted by kind and then by time.
bool cb_bb_read_keys(cb_bb_keys *keys, const cb_field *list);

#endif
