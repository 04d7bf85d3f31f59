find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(qap ${sources})
target_link_libraries(qap PRIVATE qap::core CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(qap PRIVATE QAP_VERSION="${PROJECT_VERSION}")
install(TARGETS qap)
