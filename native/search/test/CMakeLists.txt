file(GLOB tests CONFIGURE_DEPENDS *.cpp)
add_executable(search_test ${tests})
set_target_properties(search_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(search_test PRIVATE dagline_search)

if(DAGLINE_SANITIZE)
  # Instrumented code takes several times as long to optimise fully. The assertions catch an index
  # past a vector's size but within its capacity, which the address sanitizer cannot see.
  target_compile_options(dagline_search PRIVATE -O1)
  target_compile_options(search_test PRIVATE -O1)
  target_compile_definitions(dagline_search PUBLIC _GLIBCXX_ASSERTIONS)
endif()

foreach(group heuristics large limits optimum propagation shops)
  add_test(NAME ${group} COMMAND search_test ${group})
  set_tests_properties(${group} PROPERTIES TIMEOUT 600)
endforeach()
