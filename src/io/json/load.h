// Jansson's parser, made safe when memory runs out.
#ifndef CB_IO_JSON_LOAD_H
#define CB_IO_JSON_LOAD_H

#include <jansson.h>

// As json_loadb, but a failed allocation gives NULL and leaves `problem` with no text.
json_t *cb_json_load(const char *text, size_t size, size_t flags, json_error_t *problem);

#endif
