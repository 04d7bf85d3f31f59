find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_compile_definitions(QAP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Libraries and programs would get different options for it, and could then not share a precompiled header.
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)

# A target that precompiles HEADERS for all programs that link LIBRARIES.
function(qap_add_test_headers name)
  cmake_parse_arguments(PARSE_ARGV 1 "" "" "" "HEADERS;LIBRARIES")
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
  add_library(${name} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  target_link_libraries(${name} PUBLIC ${_LIBRARIES})
  target_precompile_headers(${name} PRIVATE ${qap_standard_headers} ${_HEADERS})
  qap_optimise_lightly(${name})
endfunction()

function(qap_add_test_program name headers)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE ${headers})
  target_precompile_headers(${name} REUSE_FROM ${headers})
  qap_optimise_lightly(${name})
endfunction()

qap_add_test_headers(gtest_headers HEADERS <gtest/gtest.h>
                     LIBRARIES qap::core GTest::gtest_main hwy::hwy nlohmann_json::nlohmann_json Eigen3::Eigen)

# One GoogleTest program for each folder.
file(GLOB core_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} core/*/*.cpp)
list(TRANSFORM core_tests REPLACE "^core/(.*)/.*" "\\1" OUTPUT_VARIABLE parts)
list(REMOVE_DUPLICATES parts)
add_custom_target(core_tests)
foreach(part IN LISTS parts)
  set(sources ${core_tests})
  list(FILTER sources INCLUDE REGEX ^core/${part}/)
  qap_add_test_program(test_${part} gtest_headers ${sources})
  add_dependencies(core_tests test_${part})
  add_test(NAME ${part} COMMAND test_${part})
  set_tests_properties(${part} PROPERTIES LABELS core)
endforeach()

file(GLOB sources CONFIGURE_DEPENDS app/*.cpp)
qap_add_test_program(test_cli gtest_headers ${sources})
add_dependencies(test_cli qap)
target_compile_definitions(test_cli PRIVATE QAP_PROGRAM="$<TARGET_FILE:qap>")
add_test(NAME cli COMMAND test_cli)

add_test(NAME layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers/check)
add_test(NAME layers_check COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers/check_test)

# A user's program is built without the sanitizers, so it cannot link a library that has them.
if(CMAKE_BUILD_TYPE STREQUAL Release)
  foreach(way installed fetched)
    add_test(NAME released_${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/released/check ${way} ${PROJECT_BINARY_DIR}
                                          -G ${CMAKE_GENERATOR} -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER})
  endforeach()
endif()

add_library(fuzz_entry OBJECT fuzz/fuzz_readers.cpp)
target_link_libraries(fuzz_entry PUBLIC qap::core)
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  add_executable(fuzz_readers)
  target_link_libraries(fuzz_readers PRIVATE fuzz_entry -fsanitize=fuzzer)
endif()

# Benchmarks keep the full optimisation, since some of them hold a baseline.
file(GLOB benches CONFIGURE_DEPENDS bench/*_bench.cpp)
list(FILTER benches EXCLUDE REGEX window_bench)
foreach(source ${benches})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE qap::core hwy::hwy benchmark::benchmark)
endforeach()

if(QAP_GUI)
  find_package(Qt6 REQUIRED COMPONENTS Test)
  qap_add_test_headers(qtest_headers HEADERS ${qap_qt_headers} <QSignalSpy> <QTest> LIBRARIES qap_ui Qt6::Test)
  file(GLOB windows CONFIGURE_DEPENDS ui/*.cpp)
  foreach(source ${windows})
    get_filename_component(name ${source} NAME_WE)
    qap_add_test_program(${name} qtest_headers ${source})
    set_target_properties(${name} PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT
                         "QT_QPA_PLATFORM=offscreen;XDG_CONFIG_HOME=${CMAKE_CURRENT_BINARY_DIR}/${name}-config")
  endforeach()
  add_test(NAME layout_test_scaled COMMAND layout_test)
  set_tests_properties(layout_test_scaled PROPERTIES
    ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QT_SCALE_FACTOR=1.5;XDG_CONFIG_HOME=${CMAKE_CURRENT_BINARY_DIR}/layout_test_scaled-config")
  add_executable(window_bench bench/window_bench.cpp)
  target_link_libraries(window_bench PRIVATE qap_ui benchmark::benchmark)
endif()
