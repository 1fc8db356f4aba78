cmake_minimum_required(VERSION 3.16)
project(dagline LANGUAGES CXX)

option(DAGLINE_WERROR "Treat warnings as errors" OFF)
option(DAGLINE_TESTS "Build the search engine's own tests" OFF)
set(DAGLINE_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT MSVC)
  add_compile_options(-Wall -Wextra $<$<BOOL:${DAGLINE_WERROR}>:-Werror>)
endif()
if(DAGLINE_SANITIZE)
  add_compile_options(-fsanitize=${DAGLINE_SANITIZE} -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=${DAGLINE_SANITIZE})
endif()

include_directories(native)
add_subdirectory(native/search)
if(DAGLINE_TESTS)
  enable_testing()
  add_subdirectory(native/search/test)
endif()

# Without cmake-js there are no Node headers, and only the engine and its tests are built.
if(CMAKE_JS_VERSION)
  add_subdirectory(native/milp)
  add_library(dagline SHARED
    native/addon/addon.cpp native/addon/milp.cpp native/addon/search.cpp ${CMAKE_JS_SRC})
  set_target_properties(dagline PROPERTIES PREFIX "" SUFFIX ".node")
  target_include_directories(dagline SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(dagline PRIVATE
    NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
  target_link_libraries(dagline PRIVATE dagline_milp dagline_search ${CMAKE_JS_LIB})
  # MSVC links against an import library for Node-API, which cmake-js leaves to the project to make.
  if(MSVC AND CMAKE_JS_NODELIB_DEF AND CMAKE_JS_NODELIB_TARGET)
    execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF}
      /out:${CMAKE_JS_NODELIB_TARGET} ${CMAKE_STATIC_LINKER_FLAGS})
  endif()
endif()
