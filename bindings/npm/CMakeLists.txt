# The package's two modules. Node.js gets the command and the public C API, on threads. The portable
# one has the API alone. Both leave files to their host, through wasm/.
add_library(cubist_host OBJECT wasm/ffmpeg.c wasm/files.c wasm/process.c)
target_link_libraries(cubist_host PUBLIC cubist_flags)
cubist_warnings(cubist_host)
set(glue ${CMAKE_CURRENT_SOURCE_DIR}/wasm)
set_property(TARGET cubist_host PROPERTY INTERFACE_LINK_DEPENDS ${glue}/host.js ${glue}/locals.js)

set(functions malloc free cb_buffer_destroy cb_compare cb_image_destroy
  cb_png_from_bytes cb_png_read cb_png_to_bytes
  cb_request_add_file cb_request_create cb_request_destroy cb_request_draw cb_request_encode
  cb_request_reset cb_request_scene cb_request_set cb_request_warnings
  cb_scene_clip_name cb_scene_duration cb_scene_figure_count cb_scene_height
  cb_scene_joint_matrix cb_scene_joint_name cb_scene_pose_joint cb_scene_width)
list(JOIN functions ",_" exported)
target_link_options(cubist_host INTERFACE -sFILESYSTEM=0 "SHELL:--js-library \"${glue}/host.js\"")

add_executable(npm-portable $<TARGET_OBJECTS:cubist_host>)
target_link_libraries(npm-portable PRIVATE cubist_host cubist_job)
cubist_module(npm-portable)
target_link_options(npm-portable PRIVATE --no-entry -sEXPORTED_FUNCTIONS=_${exported}
  -sENVIRONMENT=web -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0)

# main runs on a thread of its own, which leaves Node's free for files, signals and ffmpeg.
target_link_libraries(cubist PRIVATE cubist_host)
cubist_module(cubist THREADS)
target_link_options(cubist PRIVATE -sEXPORTED_FUNCTIONS=_main,_${exported}
  -sENVIRONMENT=node,worker -sPROXY_TO_PTHREAD -sEXIT_RUNTIME "SHELL:--pre-js \"${glue}/locals.js\"")
