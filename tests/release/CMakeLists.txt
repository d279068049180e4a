# Holds today's work to release 0.1, commit d4c9267. Never edit what is in files/ and programs/.
cubist_unit_tests(test_shell)

foreach(example arm person)
  add_executable(release-${example} programs/${example}.c programs/interface.c)
  target_link_libraries(release-${example} PRIVATE cubist::cubist)
  add_dependencies(release_programs release-${example})
endforeach()
target_compile_definitions(release_programs PRIVATE
  CB_ARM_PROGRAM="$<TARGET_FILE:release-arm>" CB_PERSON_PROGRAM="$<TARGET_FILE:release-person>")

add_test(NAME release_cases COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/cases.sh $<TARGET_FILE_DIR:cubist>)
# With glibc, this also shows that no pixel depends on what was in memory before.
set_tests_properties(release_cases PROPERTIES ENVIRONMENT MALLOC_PERTURB_=165)
