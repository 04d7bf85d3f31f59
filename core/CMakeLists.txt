find_package(Threads REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Boost 1.74 REQUIRED)
find_library(QAP_SVM svm REQUIRED)
find_library(QAP_ZLIB z REQUIRED)
find_library(QAP_ZIP zip REQUIRED)
find_library(QAP_EXPAT expat REQUIRED)
find_library(QAP_CRYPTO crypto REQUIRED)

set(map_file ${PROJECT_SOURCE_DIR}/resources/space/map.qapspace)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${map_file})
file(READ ${map_file} map)
configure_file(space/ready_map.cpp.in ready_map.cpp @ONLY)

set(forwarding ${CMAKE_CURRENT_BINARY_DIR}/forwarding)
qap_write_forwarding_headers(${CMAKE_CURRENT_SOURCE_DIR}/moved_headers.txt ${forwarding})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(qap_core STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/ready_map.cpp)
add_library(qap::core ALIAS qap_core)
set_target_properties(qap_core PROPERTIES EXPORT_NAME core)
target_compile_features(qap_core PUBLIC cxx_std_20)
target_include_directories(qap_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/qap>)
target_include_directories(qap_core INTERFACE $<BUILD_INTERFACE:${forwarding}>)
target_link_libraries(qap_core PUBLIC Threads::Threads PRIVATE hwy::hwy ${QAP_SVM} ${QAP_ZIP} ${QAP_ZLIB} ${QAP_EXPAT}
                                                               ${QAP_CRYPTO} ${CMAKE_DL_LIBS})
target_compile_definitions(qap_core PRIVATE QAP_VERSION="${PROJECT_VERSION}")
# These have headers only, so a program that links the installed library does not need them.
foreach(library Eigen3::Eigen nlohmann_json::nlohmann_json Boost::headers)
  target_link_libraries(qap_core PRIVATE $<BUILD_INTERFACE:${library}>)
endforeach()

# Position-independent code would otherwise keep GCC from inlining one of our functions into another.
target_compile_options(qap_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
qap_compile_by_folder(qap_core)
# Highway includes a kernel's source once for each instruction set, so each is a unit of its own.
file(GLOB kernels search/kernel/*.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/qap)
install(TARGETS qap_core EXPORT qap-targets)
install(EXPORT qap-targets NAMESPACE qap:: DESTINATION ${package})
install(FILES qap-config.cmake DESTINATION ${package})
install(DIRECTORY ./ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/qap/core FILES_MATCHING PATTERN *.hpp)
install(DIRECTORY ${forwarding}/core DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/qap)
