// The container, buffers, versions and extensions.
#include "fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PLAIN "{" ONE_NODE "," TRIANGLE_MESH "}"

// The three corners of TRIANGLE.
#define TRIANGLE_BASE64 "AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"

static void assert_plain(const void *bytes, size_t size) {
    if (!try_bytes(bytes, size)) {
        fail_msg("%s", reason());
    }
    assert_int_equal(triangle_count(), 1);
    assert_at(corner(0, 2), 0, 1, 0);
}

TEST(data_may_be_in_a_chunk_a_uri_or_a_file) {
    cb_bytes glb = pack_glb(PLAIN);
    assert_plain(glb.data, glb.size);
    free(glb.data);

    packed embedded = pack(PLAIN, "data:application/octet-stream;base64," TRIANGLE_BASE64);
    assert_plain(embedded.json, strlen(embedded.json));
    packed_destroy(&embedded);

    packed outside = pack(PLAIN, "a%20b%E2%9D%A4♻.bin");
    hold("a b❤♻.bin", outside.binary.data, outside.binary.size);
    assert_plain(outside.json, strlen(outside.json));
    packed_destroy(&outside);
}

TEST(a_byte_order_mark_or_other_line_ends_change_nothing) {
    static const char *const starts[] = {"\xef\xbb\xbf", "\xff\xfe"};
    packed parts = pack(PLAIN, "data:;base64," TRIANGLE_BASE64);
    for (size_t form = 0; form < 4; form++) {
        size_t wide = form % 2;
        cb_bytes text = {0};
        cb_bytes_append_text(&text, starts[wide]);
        for (const char *at = parts.json; *at; at++) {
            if (*at == '\n') {
                cb_bytes_append(&text, "\r", 1 + wide);
            }
            if (*at != '\n' || form < 2) {
                cb_bytes_append(&text, (char[]){*at, 0}, 1 + wide);
            }
        }
        assert_plain(text.data, text.size);
        free(text.data);
    }
    packed_destroy(&parts);
}

static void assert_every_prefix_refused(const void *bytes, size_t size) {
    assert_non_null(try_bytes(bytes, size));
    for (size_t length = 1; length < size; length++) {
        void *prefix = memcpy(malloc(length), bytes, length);
        assert_null(try_bytes(prefix, length));
        assert_contains(reason(), "model.glb: ");
        free(prefix);
    }
}

TEST(every_truncated_prefix_is_refused) {
    cb_bytes glb = pack_glb(PLAIN);
    assert_every_prefix_refused(glb.data, glb.size);
    assert_contains(reason(), "the file is cut short");
    free(glb.data);

    packed parts = pack(PLAIN, "data:;base64," TRIANGLE_BASE64);
    assert_every_prefix_refused(parts.json, strlen(parts.json));
    packed_destroy(&parts);
}

// Here the header agrees with the size, so the chunks and the buffer have to notice.
TEST(a_truncated_file_with_a_mended_header_is_refused) {
    cb_bytes glb = pack_glb(PLAIN);
    for (size_t length = 12; length < glb.size; length++) {
        uint8_t *prefix = memcpy(malloc(length), glb.data, length);
        prefix[8] = (uint8_t)length;
        prefix[9] = (uint8_t)(length >> 8);
        assert_null(try_bytes(prefix, length));
        free(prefix);
    }
    assert_contains(reason(), "chunk 1 has 36 bytes, but only 35 are left");
    free(glb.data);
}

TEST(zero_padding_and_unknown_chunks_are_passed_over) {
    static const char glb[] = "glTF\2\0\0\0\x3c\0\0\0"
                              "\x1c\0\0\0JSON{\"asset\":{\"version\":\"2.0\"}}\0"
                              "\4\0\0\0MORE1234";
    assert_non_null(try_bytes(glb, sizeof glb));
}

TEST(buffers_that_are_missing_or_short_are_named) {
    static const char text[] =
        "{'buffers': [{%s 'byteLength': 36}]," ONE_NODE "," TRIANGLE_MESH "}";
    static const char pointer[] = "version https://git-lfs.github.com/";
    hold("short.bin", "1234", 4);
    hold("lfs.bin", pointer, strlen(pointer));
    assert_refused("buffers[0].uri: gone.bin: ", text, "'uri': 'gone.bin',");
    assert_refused("buffers[0]: short.bin has 4 bytes, not 36", text, "'uri': 'short.bin',");
    assert_refused("git lfs pull", text, "'uri': 'lfs.bin',");
    assert_refused("not base64", text, "'uri': 'data:;base64,!',");
    assert_refused("nothing is read from a network", text, "'uri': 'https://example.invalid/a',");
}

TEST(paths_start_at_the_model_and_keep_to_the_root) {
    packed parts = pack(PLAIN, "../data.bin");
    run("mkdir upload; base64 -d <<< " TRIANGLE_BASE64 " > data.bin");
    write_text("upload/model.gltf", parts.json);
    packed_destroy(&parts);
    run("cubist render upload/model.gltf --size 8x8 -o a.png");
    expect(2, "cubist render upload/model.gltf --root upload --size 8x8 -o b.png");
    assert_contains(said(), "buffers[0].uri");
    run("rm data.bin");
    expect(2, "cubist render upload/model.gltf --size 8x8 -o b.png");
    assert_contains(said(), "upload/../data.bin");
}

TEST(only_version_2_is_read) {
    load("{'asset': {'version': '2.1'}}");
    load("{'asset': {'version': 2}}");
    assert_refused("asset.version: this is glTF 1.0", "{'asset': {'version': '1.0'}, 'nodes': {}}");
    assert_refused("needs glTF 2.1", "{'asset': {'version': '2.1', 'minVersion': '2.1'}}");
    assert_null(try_bytes("glTF\1\0\0\0\14\0\0\0", 12));
    assert_contains(reason(), "this is glTF version 1");
}

TEST(required_extensions_are_refused_by_name) {
    static const char text[] = "{'extensionsRequired': ['KHR_materials_unlit', '%s']}";
    load(text, "KHR_mesh_quantization");
    load(text, "KHR_lights_punctual");
    assert_refused("KHR_draco_mesh_compression is not supported; convert the file with: "
                   "npx @gltf-transform/cli copy 'model.glb' plain.glb",
                   text, "KHR_draco_mesh_compression");
    assert_refused("cli copy", text, "EXT_meshopt_compression");
    assert_refused("cli ktxdecompress", text, "KHR_texture_basisu");
    assert_refused("cli png --formats webp", text, "EXT_texture_webp");
    assert_refused("extensionsRequired: ACME_%s is not supported", text, "ACME_%s");
}

TEST(the_command_that_converts_a_file_quotes_its_name) {
    write_text("it's $(here).gltf", "{\"asset\": {\"version\": \"2.0\"},"
                                    "\"extensionsRequired\": [\"EXT_meshopt_compression\"]}");
    run("npx() { printf '%%s|' \"$@\"; }\n"
        "eval \"$(cubist render it*.gltf -o a.png 2>&1 | sed 's/.*with: //')\"");
    assert_contains(printed(), "it's $(here).gltf|plain.glb|");
}

TEST(compression_is_refused_unless_there_is_plain_data_too) {
    static const char text[] =
        "{'extensionsUsed': ['KHR_draco_mesh_compression']," ONE_NODE ","
        "'accessors': [{'type': 'VEC3', 'componentType': 5126, 'count': 3}],"
        "'meshes': [{'primitives': [{'attributes': {%s},"
        "                            'extensions': {'KHR_draco_mesh_compression': {}}}]}]}";
    assert_refused("primitives[0]: KHR_draco_mesh_compression", text, "'POSITION': 0");
    load(text, TRIANGLE);
    assert_int_equal(triangle_count(), 1);
    assert_true(has_note("the extension KHR_draco_mesh_compression"));
}

TEST(null_and_minus_one_stand_for_nothing_and_integers_may_have_a_point) {
    load("{'scene': -1, 'nodes': [{'mesh': 0.0, 'name': null, 'skin': -1, 'camera': null}],"
         "'meshes': [{'primitives': [{'attributes': {" TRIANGLE ", 'NORMAL': -1},"
         "                            'indices': -1, 'material': null, 'mode': 4e0}]}]}");
    assert_int_equal(triangle_count(), 1);
}

TEST(json_that_a_browser_reads_is_read) {
    static const char text[] =
        "{\"asset\": {\"version\": \"2.0\", \"extras\": 18446744073709551615},"
        " \"nodes\": [{\"name\": \"first\", \"name\": \"a\\u0000b\\ud800\"}]}";
    const cb_model *model = try_bytes(text, strlen(text));
    assert_non_null(model);
    assert_string_equal(model->joints[0].name, "a\ufffdb\ufffd");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLTF_TEST(data_may_be_in_a_chunk_a_uri_or_a_file),
        GLTF_TEST(a_byte_order_mark_or_other_line_ends_change_nothing),
        GLTF_TEST(every_truncated_prefix_is_refused),
        GLTF_TEST(a_truncated_file_with_a_mended_header_is_refused),
        GLTF_TEST(zero_padding_and_unknown_chunks_are_passed_over),
        GLTF_TEST(buffers_that_are_missing_or_short_are_named),
        SHELL_TEST(paths_start_at_the_model_and_keep_to_the_root),
        GLTF_TEST(only_version_2_is_read),
        GLTF_TEST(required_extensions_are_refused_by_name),
        SHELL_TEST(the_command_that_converts_a_file_quotes_its_name),
        GLTF_TEST(compression_is_refused_unless_there_is_plain_data_too),
        GLTF_TEST(null_and_minus_one_stand_for_nothing_and_integers_may_have_a_point),
        GLTF_TEST(json_that_a_browser_reads_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
