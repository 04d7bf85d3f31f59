find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(qap ${sources})
target_link_libraries(qap PRIVATE qap::core CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(qap PRIVATE QAP_VERSION="${PROJECT_VERSION}")
qap_compile_by_folder(qap)
qap_optimise_lightly(qap)
install(TARGETS qap)

# The manual page and the completions come from the commands' own descriptions.
add_custom_command(OUTPUT qap.1 qap.bash COMMAND qap --manual > qap.1 COMMAND qap --completion > qap.bash DEPENDS qap)
add_custom_target(qap_manual ALL DEPENDS qap.1 qap.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/qap.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/qap.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME qap)
