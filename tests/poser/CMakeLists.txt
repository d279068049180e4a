cubist_unit_tests(cubist_poser test_shell)

if(TARGET cubist-poser)
  add_test(NAME poser_window COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/window.sh $<TARGET_FILE_DIR:cubist>)
  set_tests_properties(poser_window PROPERTIES SKIP_RETURN_CODE 77)
endif()
