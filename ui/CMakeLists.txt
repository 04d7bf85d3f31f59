file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
add_library(qap_ui STATIC ${sources})
set_target_properties(qap_ui PROPERTIES AUTOMOC ON)
target_link_libraries(qap_ui PUBLIC qap::core Qt6::Widgets Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)

file(GLOB texts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/lessons/*.md ${PROJECT_SOURCE_DIR}/docs/*.md)
qt_add_resources(qap_ui texts PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${texts})
