find_package(Threads REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(qap_core STATIC ${sources})
add_library(qap::core ALIAS qap_core)
set_target_properties(qap_core PROPERTIES EXPORT_NAME core)
target_compile_features(qap_core PUBLIC cxx_std_20)
target_include_directories(qap_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/qap>)
target_link_libraries(qap_core PUBLIC Threads::Threads PRIVATE Eigen3::Eigen hwy::hwy nlohmann_json::nlohmann_json)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/qap)
install(TARGETS qap_core EXPORT qap-targets)
install(EXPORT qap-targets NAMESPACE qap:: DESTINATION ${package})
install(FILES qap-config.cmake DESTINATION ${package})
install(DIRECTORY ./ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/qap/core FILES_MATCHING PATTERN *.hpp)
