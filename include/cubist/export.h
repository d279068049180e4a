// What every public header needs: the mark on exported functions, and C linkage under C++.
#ifndef CUBIST_EXPORT_H
#define CUBIST_EXPORT_H

#if defined(__GNUC__)
#define CB_API __attribute__((visibility("default")))
#else
#define CB_API
#endif

#ifdef __cplusplus
#define CB_BEGIN_C extern "C" {
#define CB_END_C }
#else
#define CB_BEGIN_C
#define CB_END_C
#endif

#endif
