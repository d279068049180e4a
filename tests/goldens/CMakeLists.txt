# After a change that is meant to alter the pictures: cubist check tests/goldens --update
add_test(NAME goldens COMMAND cubist check ${CMAKE_CURRENT_SOURCE_DIR})

file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/examples/*.json)
foreach(example ${examples})
  get_filename_component(name ${example} NAME_WE)
  add_test(NAME example_scene_${name}
    COMMAND cubist render ${example} --size 96x64 --time 0.5 -o ${name}.png)
endforeach()
