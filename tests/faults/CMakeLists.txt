cubist_unit_tests(cubist_cli ${CMAKE_DL_LIBS})
