// The views that show one of the pipeline's intermediate values in place of the shaded colour.
#ifndef CB_RASTER_VIEWS_H
#define CB_RASTER_VIEWS_H

#include "raster/08_texture/interpolate.h"
#include "raster/11_resolve/srgb.h"

// The samples from here to the line where the attribute `over_w` is zero.
INLINE vf distance_to_zero(vec3 over_w, vf x, vf y) {
    return vf_abs(plane_at(over_w, x, y)) / vf_sqrt(over_w.x * over_w.x + over_w.y * over_w.y);
}

// In this view the u and v planes hold the s and t of setup.h. A triangle's edges are s = 0, t = 0
// and s + t = 1; a parallelogram adds a second triangle, bounded by s + t = 0 and t = 1.
INLINE vec3 wireframe_at(const patch_faces *faces, vf x, vf y, const cb_pass *pass) {
    vec4 s_row = face_row(faces, offsetof(cb_face, u_over_w));
    vec3 s = xyz(s_row), t = xyz(face_row(faces, offsetof(cb_face, v_over_w)));
    vec3 minus_one = scale3(xyz(face_row(faces, offsetof(cb_face, q))), vf_splat(-1));
    vf first = vf_min(vf_min(distance_to_zero(s, x, y), distance_to_zero(t, x, y)),
                      distance_to_zero(add3(add3(s, t), minus_one), x, y));
    vf second =
        vf_min(distance_to_zero(add3(s, t), x, y), distance_to_zero(add3(t, minus_one), x, y));
    vi flags = vf_bits(face_row(faces, offsetof(cb_face, origin)).y);
    vmask triangle = vi_less(vi_splat(0), flags & CB_FACE_TRIANGLE);
    vf nearest = vf_select(triangle, first, vf_min(first, second));
    vf ink = vf_saturate((float)pass->grid * 0.6f + 0.5f - nearest);
    vf paper = 0.72f + 0.24f * s_row.w;
    return (vec3){vf_lerp(paper, vf_splat(0.08f), ink), vf_lerp(paper, vf_splat(0.12f), ink),
                  vf_lerp(paper, vf_splat(0.24f), ink)};
}

// Near is light. z / (1 + |z|) spends most greys on the scene's middle, and never runs out.
INLINE vec3 depth_view_at(const tile *t, const patch_faces *faces, vf x, vf y) {
    vf z = probe_at(t, faces, x, y).z;
    vf grey = 0.5f + 0.5f * z / (1.0f + vf_abs(z));
    return (vec3){grey, grey, grey};
}

INLINE vec3 view_at(const tile *t, int i) {
    const run *r = &t->run;
    patch_faces faces = faces_of(r, i, r->mixed);
    vf x = x_at(t, r->patches[i]), y = y_at(t, r->patches[i]), half = vf_splat(0.5f);
    switch (t->pass->show) {
    case CB_VIEW_WIREFRAME:
        return wireframe_at(&faces, x, y, t->pass);
    case CB_VIEW_DEPTH:
        return depth_view_at(t, &faces, x, y);
    case CB_VIEW_NORMALS:
        return add3(scale3(normalize3(normal_over_w(&faces, x, y)), half),
                    (vec3){half, half, half});
    default:
        return (vec3){r->u[i], r->v[i], vf_splat(0)};
    }
}

static void color_by_view(tile *t) {
    for (int i = 0; i < t->run.count; i++) {
        vec3 shown = view_at(t, i);
        t->run.color[i] =
            (vec4){decode_srgb(shown.x), decode_srgb(shown.y), decode_srgb(shown.z), vf_splat(1)};
    }
}

#endif
