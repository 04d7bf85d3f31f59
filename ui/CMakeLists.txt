file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
add_library(qap_ui STATIC ${sources})
# moc reads only headers, so it need not wait for the core.
set_target_properties(qap_ui PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF)
target_link_libraries(qap_ui PUBLIC qap::core Qt6::Widgets Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)

qap_compile_by_folder(qap_ui)
qap_optimise_lightly(qap_ui)
target_precompile_headers(qap_ui PRIVATE ${qap_standard_headers} ${qap_qt_headers})
# These loop over cells and points, so they keep the build's full optimisation. GCC 12 crashes if it is given
# a header that was precompiled at another level.
file(GLOB painters CONFIGURE_DEPENDS plots/*_picture.cpp plots/*_painting.cpp)
set_source_files_properties(${painters} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2> SKIP_PRECOMPILE_HEADERS ON)

file(GLOB texts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/lessons/*.md ${PROJECT_SOURCE_DIR}/docs/*.md)
qt_add_resources(qap_ui texts PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${texts})
