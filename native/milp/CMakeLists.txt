option(DAGLINE_CBC "Link CBC if it is found" ON)
option(DAGLINE_HIGHS "Link HiGHS if it is found" ON)

add_library(dagline_milp STATIC solvers.cpp)

function(add_solver name source library)
  target_sources(dagline_milp PRIVATE ${source})
  target_compile_definitions(dagline_milp PRIVATE DAGLINE_HAS_${name})
  target_link_libraries(dagline_milp PRIVATE ${library})
  message(STATUS "dagline: building with ${name}")
endfunction()

# Each search first forgets its earlier result, which would outlive the package's removal.
find_package(PkgConfig QUIET)

if(DAGLINE_CBC AND PKG_CONFIG_FOUND)
  unset(CBC_FOUND CACHE)
  pkg_check_modules(CBC QUIET IMPORTED_TARGET cbc>=2.10)
  if(CBC_FOUND)
    add_solver(CBC cbc.cpp PkgConfig::CBC)
  endif()
endif()

# The first release whose callbacks can hold state, which the time limit needs.
set(OLDEST_HIGHS 1.7)

function(read_highs_version headers result)
  set(lines "")
  if(EXISTS ${headers}/HConfig.h)
    file(STRINGS ${headers}/HConfig.h lines REGEX "define HIGHS_VERSION_(MAJOR|MINOR) ")
  endif()
  string(REGEX MATCHALL "[0-9]+" numbers "${lines}")
  list(JOIN numbers . version)
  set(${result} "${version}" PARENT_SCOPE)
endfunction()

# The CMake package of HiGHS 1.10 names an include folder that does not exist, which would end the
# whole build. So the header and the library are looked for directly.
if(DAGLINE_HIGHS)
  unset(HIGHS_HEADERS CACHE)
  unset(HIGHS_LIBRARY CACHE)
  find_path(HIGHS_HEADERS Highs.h PATH_SUFFIXES highs)
  find_library(HIGHS_LIBRARY highs)
  if(HIGHS_HEADERS AND HIGHS_LIBRARY)
    read_highs_version(${HIGHS_HEADERS} HIGHS_RELEASE)
    if(HIGHS_RELEASE VERSION_GREATER_EQUAL OLDEST_HIGHS)
      target_include_directories(dagline_milp SYSTEM PRIVATE ${HIGHS_HEADERS})
      add_solver(HIGHS highs.cpp ${HIGHS_LIBRARY})
    else()
      message(WARNING "dagline: building without HiGHS, since the release in ${HIGHS_HEADERS} "
        "(${HIGHS_RELEASE}) is not ${OLDEST_HIGHS} or later")
    endif()
  endif()
endif()
