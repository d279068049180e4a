// Making allocations and thread starts fail. The program replaces malloc and pthread_create
// themselves, so the failures reach inside the C library, Jansson, libspng and the rest as well.
#ifndef CB_TESTS_FAULTS_H
#define CB_TESTS_FAULTS_H

#include <stdbool.h>

// Counting allocations and thread starts together from 0, makes call number `first` fail, and
// every later one too if `lasting`.
void faults_begin(long first, bool lasting);

// Lets every call succeed again. True if any was made to fail.
bool faults_end(void);

// The blocks that are allocated now. Under a sanitizer it is 0, and leaks are left to that.
long faults_live_blocks(void);

#endif
