cmake_minimum_required(VERSION 3.25)
project(ModelChecker LANGUAGES CXX)

# Uses an installed CraigCert, or with -DCRAIGCERT_GIT_URL=... builds one from a repository.
if(CRAIGCERT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(CraigCert GIT_REPOSITORY ${CRAIGCERT_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(CraigCert)
elseif(NOT TARGET CraigCert::craigcert)
  find_package(CraigCert 1 REQUIRED)
endif()

add_executable(model_checker model_checker.cpp)
target_link_libraries(model_checker PRIVATE CraigCert::craigcert)
