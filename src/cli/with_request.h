// The commands that take a scene and its options do their work through the library's request.
#ifndef CB_CLI_WITH_REQUEST_H
#define CB_CLI_WITH_REQUEST_H

#include "job/request.h"
#include "terminal/arguments.h"

typedef int cb_request_command(cb_request *request, int argc, char **argv);

static inline int cb_run_with_request(cb_request_command *run, int argc, char **argv) {
    cb_error error;
    cb_request *request = cb_request_create(&error);
    int status = request ? run(request, argc, argv) : cb_report_error(&error);
    cb_request_destroy(request);
    return status;
}

#endif
