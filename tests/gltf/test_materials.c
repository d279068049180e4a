// Materials, textures and images. In sRGB, 0.25 is 137 and 0.5 is 188.
#include "fixture.h"

#define UVS "{'VEC2': [0,0, 1,0, 0,1]}"

// The triangle, on which u is x and v is y, with more attributes, a material, and more of the file.
#define SURFACE(attributes, material, more)                                             \
    "{" ONE_NODE ", 'materials': [{" material "}]," more "'meshes': [{'primitives': [{" \
    "'material': 0, 'attributes': {" TRIANGLE ", 'TEXCOORD_0': " UVS attributes "}}]}]}"

// Red and green above blue and a grey that is 0.5 in linear light.
#define IMAGE "{'bufferView': {'png': [2, 255,0,0,255, 0,255,0,255, 0,0,255,255, 188,188,188,255]}}"
#define TEXTURE(sampler) \
    "'textures': [{'source': 0, 'sampler': 0}], 'samplers': [{" sampler "}], 'images': [" IMAGE "],"
#define NEAREST "'magFilter': 9728"
#define BASE(use) "'pbrMetallicRoughness': {'baseColorTexture': {'index': 0" use "}}"
#define TRANSFORM(text) ", 'extensions': {'KHR_texture_transform': {" text "}}"

TEST(factor_texture_and_vertex_colour_multiply_in_linear_light) {
    load(SURFACE(", 'COLOR_0': {'VEC3': [1,1,0.5, 1,1,0.5, 1,1,0.5]}",
                 "'pbrMetallicRoughness': {'baseColorFactor': [1,0.5,1,1], 'baseColorTexture': {"
                 "'index': 0" TRANSFORM("'offset': [0.5,0.5]") "}}",
                 TEXTURE(NEAREST)));
    assert_color(color_at(0.2, 0.2), 188, 137, 137, 255);
}

TEST(alpha_modes) {
    static const char text[] =
        SURFACE(", 'COLOR_0': {'VEC4': [255,0,0,204, 255,0,0,204, 255,0,0,204],"
                "              'componentType': 5121, 'normalized': true}",
                "'pbrMetallicRoughness': {'baseColorFactor': [1,1,1,0.5]}, 'alphaMode': %s", "");
    load(text, "'OPAQUE'");
    assert_color(color_at(0.2, 0.2), 255, 0, 0, 255);
    load(text, "'BLEND'");
    assert_color(color_at(0.2, 0.2), 255, 0, 0, 102);
    load(text, "'MASK'");
    assert_int_equal(color_at(0.2, 0.2).a, 0);
    load(text, "'MASK', 'alphaCutoff': 0.39");
    assert_color(color_at(0.2, 0.2), 255, 0, 0, 255);
    assert_refused("materials[0].alphaMode", text, "'GLASS'");
}

TEST(backs_show_only_if_double_sided_and_are_lit_unless_unlit) {
    static const char text[] =
        "{'nodes': [{'mesh': 0, 'rotation': [0, 0.8660254, 0, 0.5]}], 'materials': [{%s}],"
        "'meshes': [{'primitives': [{'material': 0, 'attributes': {" TRIANGLE "}}]}]}";
    load(text, "");
    assert_int_equal(color_at(-0.1, 0.2).a, 0);
    load(text, "'doubleSided': true");
    assert_color(color_at(-0.1, 0.2), 188, 188, 188, 255);
    load(text, "'doubleSided': true, 'extensions': {'KHR_materials_unlit': {}}");
    assert_color(color_at(-0.1, 0.2), 255, 255, 255, 255);
}

TEST(specular_glossiness_gives_the_base_colour) {
    load(SURFACE("",
                 "'pbrMetallicRoughness': {'baseColorFactor': [0,0,1,1]}, 'extensions': {"
                 "'KHR_materials_pbrSpecularGlossiness': {'diffuseFactor': [0.25,1,1,1],"
                 "'diffuseTexture': {'index': 0}}}",
                 TEXTURE(NEAREST)));
    assert_color(color_at(0.2, 0.2), 137, 0, 0, 255);
}

static cb_filter filter_of(const char *sampler) {
    return load(SURFACE("", BASE(""), TEXTURE("%s")), sampler)->nodes[1].material->filter;
}

TEST(samplers_choose_the_filter) {
    assert_int_equal(filter_of("'magFilter': 9728, 'minFilter': 9987"), CB_FILTER_NEAREST);
    assert_int_equal(filter_of("'magFilter': 9729, 'minFilter': 9728"), CB_FILTER_BILINEAR);
    assert_int_equal(filter_of("'minFilter': 9729"), CB_FILTER_BILINEAR);
    assert_int_equal(filter_of("'magFilter': 9729, 'minFilter': 9984"), CB_FILTER_TRILINEAR);
    assert_int_equal(filter_of(""), CB_FILTER_TRILINEAR);
}

TEST(each_axis_wraps_in_its_own_way) {
    static const char text[] =
        SURFACE("", BASE(TRANSFORM("'offset': [%s]")), TEXTURE(NEAREST ", %s"));
    load(text, "1, 1", "'wrapS': 10497");
    assert_color(color_at(0.2, 0.2), 255, 0, 0, 255);
    load(text, "1, 1", "'wrapS': 33071");
    assert_color(color_at(0.2, 0.2), 0, 255, 0, 255);
    load(text, "1, 1", "'wrapT': 33648");
    assert_color(color_at(0.2, 0.2), 0, 0, 255, 255);
    assert_color(color_at(0.2, 0.7), 255, 0, 0, 255);
}

TEST(a_texture_transform_scales_then_turns_then_offsets) {
    // (u, v) goes to (3u, v), then to (v, -3u), and then to (v, 0.75 - 3u).
    load(SURFACE("", BASE(TRANSFORM("'scale': [3,1], 'rotation': 1.5707963, 'offset': [0,0.75]")),
                 TEXTURE(NEAREST)));
    assert_color(color_at(0.05, 0.2), 0, 0, 255, 255);
    assert_color(color_at(0.12, 0.2), 255, 0, 0, 255);
    assert_color(color_at(0.12, 0.7), 0, 255, 0, 255);
}

TEST(a_material_picks_its_set_of_coordinates) {
    static const char text[] =
        SURFACE(", 'TEXCOORD_1': {'VEC2': [1,0, 0,0, 1,1]}", BASE("%s"), TEXTURE(NEAREST));
    load(text, ", 'texCoord': 1");
    assert_color(color_at(0.2, 0.2), 0, 255, 0, 255);
    load(text, ", 'texCoord': 1" TRANSFORM("'texCoord': 0"));
    assert_color(color_at(0.2, 0.2), 255, 0, 0, 255);
}

TEST(a_missing_or_damaged_texture_is_named) {
    static const char text[] =
        SURFACE("", BASE(""), "'textures': [{'source': 0}], 'images': [{%s}],");
    hold("text.png", "hello", 5);
    assert_refused("images[0].uri: maps/my skin.png: ", text, "'uri': 'maps/my%20skin.png'");
    assert_refused("images[0]: text.png: not a PNG", text, "'uri': 'text.png'");
    assert_refused("images[0]: not a PNG", text, "'bufferView': {'bytes': [1,2,3]}");
    assert_refused("images[0]: \"uri\" is missing", text, "");
    assert_refused(
        "textures[0]: KHR_texture_basisu is not supported",
        SURFACE("", BASE(""), "'textures': [{'extensions': {'KHR_texture_basisu': {}}}],"));
}

TEST(other_maps_are_noted_and_never_opened) {
    load(SURFACE("",
                 "'normalTexture': {'index': 0}, 'occlusionTexture': {'index': 0},"
                 "'emissiveTexture': {'index': 0}, 'emissiveFactor': [0,0,1],"
                 "'pbrMetallicRoughness': {'metallicRoughnessTexture': {'index': 0}}",
                 "'textures': [{'source': 0}], 'images': [{'uri': 'gone.png'}],"));
    assert_true(has_note("1 normal map") && has_note("1 occlusion map"));
    assert_true(has_note("1 emissive map") && has_note("1 roughness map"));
    assert_int_equal(figure()->model->origin.note_count, 4);
}

TEST(an_image_is_decoded_once_for_all_that_use_it) {
    const cb_model *model = load(
        "{" ONE_NODE ", 'images': [" IMAGE ", {'bufferView': 0}],"
        "'textures': [{'source': 0}, {'source': 1}], 'materials': [{" BASE(
            "") "},"
                "{'pbrMetallicRoughness': {'baseColorTexture': {'index': 1}}}],"
                "'meshes': [{'primitives': [{'material': 0, 'attributes': {" TRIANGLE "}},"
                "                           {'material': 1, 'attributes': {'POSITION': 0}}]}]}");
    assert_non_null(model->nodes[1].material->texture);
    assert_ptr_equal(model->nodes[1].material->texture, model->nodes[2].material->texture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLTF_TEST(factor_texture_and_vertex_colour_multiply_in_linear_light),
        GLTF_TEST(alpha_modes),
        GLTF_TEST(backs_show_only_if_double_sided_and_are_lit_unless_unlit),
        GLTF_TEST(specular_glossiness_gives_the_base_colour),
        GLTF_TEST(samplers_choose_the_filter),
        GLTF_TEST(each_axis_wraps_in_its_own_way),
        GLTF_TEST(a_texture_transform_scales_then_turns_then_offsets),
        GLTF_TEST(a_material_picks_its_set_of_coordinates),
        GLTF_TEST(a_missing_or_damaged_texture_is_named),
        GLTF_TEST(other_maps_are_noted_and_never_opened),
        GLTF_TEST(an_image_is_decoded_once_for_all_that_use_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
