# A project of its own, built against an installed ifsrender.
cmake_minimum_required(VERSION 3.20)
project(triangle LANGUAGES CXX)

find_package(ifsrender 1.0 REQUIRED)
add_executable(triangle triangle.cpp)
target_link_libraries(triangle PRIVATE ifsrender::ifsrender)
