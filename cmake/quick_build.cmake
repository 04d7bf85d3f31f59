# For precompiled headers. None of ours is among them, so no edit makes one stale.
set(qap_standard_headers <algorithm> <array> <atomic> <chrono> <cmath> <filesystem> <functional> <map> <memory> <mutex>
                         <optional> <set> <span> <stop_token> <string> <variant> <vector>)
set(qap_qt_headers <QApplication> <QBoxLayout> <QCheckBox> <QComboBox> <QDialog> <QDir> <QFormLayout> <QGridLayout>
                   <QHeaderView> <QLabel> <QLineEdit> <QListWidget> <QMenu> <QMouseEvent> <QPainter> <QPushButton>
                   <QSlider> <QSpinBox> <QTabBar> <QTableWidget> <QThread> <QTimer> <QUndoStack>)

# Compiles the target's sources of each folder as one unit, so that shared headers and templates are compiled once.
function(qap_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${QAP_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(IS_PREFIX PROJECT_BINARY_DIR ${source} generated)
    if(NOT generated OR PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
      string(MAKE_C_IDENTIFIER ${folder} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# For code that only connects, lays out or checks: in a release build, -O1 compiles it sooner than -O2 does.
function(qap_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# The quickest linker at hand, unless the user has chosen one.
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_EXE_LINKER_FLAGS MATCHES -fuse-ld AND NOT CMAKE_INTERPROCEDURAL_OPTIMIZATION
   AND NOT CMAKE_CXX_FLAGS MATCHES -flto)
  include(CheckLinkerFlag)
  foreach(linker mold lld gold)
    check_linker_flag(CXX -fuse-ld=${linker} QAP_HAS_${linker})
    if(QAP_HAS_${linker})
      add_link_options(-fuse-ld=${linker})
      break()
    endif()
  endforeach()
endif()
