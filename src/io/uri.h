// The URIs by which model files name their data. None is ever fetched from a network.
#ifndef CB_IO_URI_H
#define CB_IO_URI_H

#include "base/budget.h"
#include "io/bytes.h"

bool cb_is_data_uri(const char *uri);

// The bytes of "data:TYPE;base64,...", for free(). They stay counted in `budget`.
bool cb_data_uri_decode(const char *uri, cb_budget *budget, cb_bytes *bytes, cb_error *error);

// What follows the comma in such a URI.
void cb_append_base64(cb_bytes *out, const cb_bytes *data);

// The path that a relative or "file:" URI names, for free(). Other schemes are refused.
char *cb_uri_path(const char *uri, cb_error *error);

#endif
