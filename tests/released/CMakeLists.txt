# A user's program that includes every released header by its released path.
#   -DCMAKE_PREFIX_PATH=PREFIX  against an installed library
#   -DQAP_SOURCE=FOLDER         through FetchContent; with -DQAP_ARCHIVE=FILE the library is not compiled again
cmake_minimum_required(VERSION 3.25)
project(QapReleased LANGUAGES CXX)

if(QAP_SOURCE)
  include(FetchContent)
  set(QAP_GUI OFF)
  FetchContent_Declare(qap SOURCE_DIR ${QAP_SOURCE})
  FetchContent_MakeAvailable(qap)
  if(QAP_ARCHIVE)
    file(TOUCH ${PROJECT_BINARY_DIR}/empty.cpp)
    set_target_properties(qap_core PROPERTIES SOURCES ${PROJECT_BINARY_DIR}/empty.cpp DISABLE_PRECOMPILE_HEADERS ON)
  endif()
else()
  find_package(qap REQUIRED)
endif()
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)

file(STRINGS headers.txt includes)
list(TRANSFORM includes REPLACE ".+" "#include \"\\0\"\n")
file(WRITE ${PROJECT_BINARY_DIR}/all_headers.hpp ${includes})

add_executable(released main.cpp alone.cpp)
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS "-include;${PROJECT_BINARY_DIR}/all_headers.hpp")
target_compile_options(released PRIVATE -Wall -Wextra -Werror)
target_link_libraries(released PRIVATE ${QAP_ARCHIVE} qap::core Eigen3::Eigen nlohmann_json::nlohmann_json)
