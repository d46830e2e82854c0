# For add_subdirectory() and FetchContent: builds the library alone, as the target opl388::opl388.
# The project's own build is Autotools.
cmake_minimum_required(VERSION 3.13...3.25)
project(opl388 LANGUAGES C)

# The tarball has the one-file library ready made. In a clone it is generated.
set(folder "${PROJECT_SOURCE_DIR}/share/opl388")
if(NOT EXISTS "${folder}/opl388.c")
    set(folder "${PROJECT_BINARY_DIR}/generated")
    find_program(OPL388_SHELL sh)
    if(NOT OPL388_SHELL)
        message(FATAL_ERROR "A clone of opl388 needs sh and awk. The tarball needs neither.")
    endif()
    file(GLOB_RECURSE inputs CONFIGURE_DEPENDS core/* src/card/* src/common/* src/opl388.h scripts/amalgamate*)
    foreach(name opl388.c opl388.h)
        add_custom_command(OUTPUT "${folder}/${name}"
            COMMAND "${OPL388_SHELL}" "${PROJECT_SOURCE_DIR}/scripts/amalgamate" "${folder}/${name}"
            DEPENDS ${inputs} VERBATIM)
    endforeach()
    file(MAKE_DIRECTORY "${folder}")
endif()

add_library(opl388 STATIC "${folder}/opl388.c" "${folder}/opl388.h")
add_library(opl388::opl388 ALIAS opl388)
target_include_directories(opl388 PUBLIC "${folder}")
set_target_properties(opl388 PROPERTIES C_STANDARD 11 POSITION_INDEPENDENT_CODE ON)
if(NOT WIN32)
    target_link_libraries(opl388 PRIVATE m)
endif()
