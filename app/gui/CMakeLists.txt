add_executable(qap-explorer main.cpp)
target_link_libraries(qap-explorer PRIVATE qap_ui)
target_compile_definitions(qap-explorer PRIVATE QAP_VERSION="${PROJECT_VERSION}")
install(TARGETS qap-explorer)
