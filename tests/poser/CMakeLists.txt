cubist_unit_tests(cubist_poser test_shell)

# Each script in window/ drives the real window, with driver.sh.
if(TARGET cubist-poser)
  file(GLOB scripts CONFIGURE_DEPENDS window/*.sh)
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME poser_window_${name} COMMAND ${script} $<TARGET_FILE_DIR:cubist>)
    set_tests_properties(poser_window_${name} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endif()
