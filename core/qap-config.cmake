include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(hwy 1.0)
# Whoever has these too gets their targets.
find_package(Eigen3 3.4 QUIET NO_MODULE)
find_package(nlohmann_json 3 QUIET)
include(${CMAKE_CURRENT_LIST_DIR}/qap-targets.cmake)
