// Making meshes from plain arrays, and reading them back.
#include "support/testing.h"
#include "support/worm.h"

static void assert_same_floats(const float *a, size_t i, const float *b, size_t j, size_t width) {
    for (size_t k = 0; k < width; k++) {
        assert_near(a[i * width + k], b ? b[j * width + k] : 0, 1e-6);
    }
}

static double weight_of(const cb_mesh_data *data, size_t vertex, int joint) {
    double weight = 0, total = 0;
    for (size_t k = vertex * data->influence_count; k < (vertex + 1) * data->influence_count; k++) {
        weight += data->joints[k] == joint ? data->weights[k] : 0;
        total += data->weights[k];
    }
    return weight / total;
}

TEST(a_mesh_reads_back_as_it_was_given) {
    worm w;
    worm_open(&w, (worm_def){30, 11, 7, 5, .colored = true, .morphs = true});
    cb_mesh *mesh = cb_mesh_build(&w.data, NULL, NULL);
    cb_mesh_data *read = cb_mesh_read(mesh, NULL, NULL);
    assert_int_equal(read->vertex_count, w.data.vertex_count);
    assert_int_equal(read->triangle_count, w.data.triangle_count);
    assert_int_equal(read->target_count, WORM_TARGETS);
    for (size_t corner = 0; corner < 3 * read->triangle_count; corner++) {
        size_t i = read->triangles[corner], j = w.triangles[corner];
        assert_same_floats(read->positions, i, w.positions, j, 3);
        assert_same_floats(read->uvs, i, w.uvs, j, 2);
        assert_same_floats(read->normals, i, w.normals, j, 3);
        assert_same_floats(read->colors, i, w.colors, j, 4);
        for (int k = 0; k < WORM_TARGETS; k++) {
            assert_same_floats(read->targets[k].positions, i, w.targets[k].positions, j, 3);
            assert_same_floats(read->targets[k].normals, i, w.targets[k].normals, j, 3);
        }
        for (int joint = 0; joint < w.def.joints; joint++) {
            assert_near(weight_of(read, i, joint), weight_of(&w.data, j, joint), 1e-6);
        }
    }
    free(read);
    cb_mesh_destroy(mesh);
    worm_close(&w);
}

TEST(a_cubes_sides_read_back_as_two_triangles_each) {
    cb_mesh *cube = cb_mesh_create_cube(NULL);
    cb_mesh_data *read = cb_mesh_read(cube, NULL, NULL);
    assert_int_equal(cb_mesh_face_count(cube), 6);
    assert_int_equal(read->vertex_count, 24);
    assert_int_equal(read->triangle_count, 12);
    assert_memory_equal(read->triangles, ((uint32_t[]){0, 1, 2, 0, 2, 3}), 6 * sizeof(uint32_t));
    assert_true(read->uvs && !read->normals && !read->colors && !read->joints);
    free(read);
    cb_mesh_destroy(cube);
}

TEST(weights_that_make_no_sense_go_to_the_first_joint) {
    cb_mesh_data data = {.vertex_count = 3,
                         .positions = (float[]){0, 0, 0, 1, 0, 0, 0, 1, 0},
                         .triangle_count = 1,
                         .triangles = (uint32_t[]){0, 1, 2},
                         .influence_count = 2,
                         .joints = (uint16_t[]){5, 9, 5, 60000, 5, 9},
                         .weights = (float[]){0, 0, 7, 0, NAN, -1}};
    cb_mesh *mesh = cb_mesh_build(&data, NULL, NULL);
    assert_int_equal(cb_mesh_bone_count(mesh), 1);
    assert_int_equal(cb_mesh_bones(mesh)->joint, 5);
    assert_near(cb_mesh_bones(mesh)->share, 1, 1e-9);
    cb_mesh_destroy(mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mesh_reads_back_as_it_was_given),
        cmocka_unit_test(a_cubes_sides_read_back_as_two_triangles_each),
        cmocka_unit_test(weights_that_make_no_sense_go_to_the_first_joint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
