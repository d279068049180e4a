// The whole public API.
#ifndef CUBIST_CUBIST_H
#define CUBIST_CUBIST_H

#include <cubist/angle.h>
#include <cubist/compare.h>
#include <cubist/decompose.h>
#include <cubist/error.h>
#include <cubist/figure.h>
#include <cubist/image.h>
#include <cubist/material.h>
#include <cubist/matrix.h>
#include <cubist/matrix2d.h>
#include <cubist/mesh.h>
#include <cubist/png.h>
#include <cubist/projection.h>
#include <cubist/render.h>
#include <cubist/request.h>
#include <cubist/rotation.h>
#include <cubist/scene.h>
#include <cubist/stack.h>
#include <cubist/vector.h>

#endif
