# What code needs to use the library's inner headers: the library itself, and its unit tests.
add_library(mfquad_internal INTERFACE)
target_include_directories(mfquad_internal INTERFACE ${PROJECT_SOURCE_DIR}/include .)
target_include_directories(mfquad_internal SYSTEM INTERFACE ${MFQ_DEPENDENCY_INCLUDES})
target_link_libraries(mfquad_internal INTERFACE OpenMP::OpenMP_C)
target_compile_definitions(mfquad_internal INTERFACE $<$<BOOL:${MFQ_CALIBRATE}>:MFQ_CALIBRATE>)
# Vectors are passed by value only to functions that are inlined.
target_compile_options(mfquad_internal INTERFACE -Wno-psabi)

# Compiled once for both libraries. Each folder lists its own sources.
add_library(mfquad_objects OBJECT)
target_link_libraries(mfquad_objects PRIVATE mfquad_internal)
# Without errno, sqrt vectorises.
target_compile_options(mfquad_objects PRIVATE -fno-math-errno)
set_target_properties(mfquad_objects PROPERTIES
    POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)

foreach(folder base geometry local nodes survey system scheme solve flux check rule problem shape
               generate normals mesh cut hats adapt singular api io)
    add_subdirectory(${folder})
endforeach()

add_library(mfquad SHARED $<TARGET_OBJECTS:mfquad_objects>)
add_library(mfquad_static STATIC $<TARGET_OBJECTS:mfquad_objects>)
foreach(library mfquad mfquad_static)
    add_library(mfquad::${library} ALIAS ${library})
    target_include_directories(${library} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    target_link_libraries(${library} PRIVATE ${MFQ_LINK_LIBRARIES})
    set_target_properties(${library} PROPERTIES OUTPUT_NAME mfquad LINKER_LANGUAGE CXX)
endforeach()
set_target_properties(mfquad PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
# Elsewhere the hidden visibility alone limits what is exported.
if(NOT MFQ_CALIBRATE AND CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    target_link_options(mfquad PRIVATE
        "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
endif()
target_link_libraries(mfquad_static PRIVATE ${MFQ_CXX_RUNTIME})

if(MFQ_BUILD_PROGRAM OR MFQ_BUILD_TESTS)
    add_subdirectory(formula)
    add_subdirectory(cli)
endif()
