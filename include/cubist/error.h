// Errors. A function that can fail returns false or NULL, and says why in its last argument,
// which may be NULL. The library never prints and never exits.
#ifndef CUBIST_ERROR_H
#define CUBIST_ERROR_H

typedef enum cb_status {
    CB_OK,
    CB_ERROR_INVALID, // the input makes no sense
    CB_ERROR_LIMIT,   // the input is past a stated limit
    CB_ERROR_MEMORY,
    CB_ERROR_FILE,        // a file could not be read or written
    CB_ERROR_UNSUPPORTED, // this machine lacks what was asked for
} cb_status;

typedef struct cb_error {
    cb_status status;
    char message[1024]; // one line of UTF-8: the file, the place and the cause
} cb_error;

#endif
