# Against an installed QAP Explorer:  cmake -S . -B build
# Against its git repository:         cmake -S . -B build -DQAP_REPOSITORY=URL
cmake_minimum_required(VERSION 3.25)
project(QapExample LANGUAGES CXX)

if(QAP_REPOSITORY)
  include(FetchContent)
  set(QAP_GUI OFF)
  FetchContent_Declare(qap GIT_REPOSITORY ${QAP_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(qap)
else()
  find_package(qap REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE qap::core)
