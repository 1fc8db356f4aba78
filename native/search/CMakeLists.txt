find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp */*.cpp */*/*.cpp)
list(FILTER sources EXCLUDE REGEX "/search/test/[^/]*$")
add_library(dagline_search STATIC ${sources})
# As one unit it builds several times faster, and calls across files are inlined.
set_target_properties(dagline_search PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(dagline_search PUBLIC Threads::Threads)
