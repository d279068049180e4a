// Vectors of two, three and four doubles.
#ifndef CUBIST_VECTOR_H
#define CUBIST_VECTOR_H

typedef struct cb_vec2 {
    double x, y;
} cb_vec2;

typedef struct cb_vec3 {
    double x, y, z;
} cb_vec3;

typedef struct cb_vec4 {
    double x, y, z, w;
} cb_vec4;

#endif
