# libeaik: a small C library that loads the NativeAOT build which suits the processor.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  set(all_instruction_sets armv8-a)
else()
  set(all_instruction_sets x86-64-v4 x86-64-v3 x86-64-v2)
endif()
set(EAIK_INSTRUCTION_SETS "${all_instruction_sets}" CACHE STRING "The instruction sets that libeaik is built for")

file(GLOB backend_sources CONFIGURE_DEPENDS libeaik/*.cs libeaik/*.csproj
  ../eaik_cli/Yaml/*.cs ../eaik_cli/Input/Units.cs)
set(backends "")
foreach(instruction_set IN LISTS EAIK_INSTRUCTION_SETS)
  if(NOT instruction_set IN_LIST all_instruction_sets)
    message(FATAL_ERROR "EAIK_INSTRUCTION_SETS has '${instruction_set}'; choose from: ${all_instruction_sets}")
  endif()
  set(backend "${CMAKE_CURRENT_BINARY_DIR}/libeaik_${instruction_set}.so")
  # The builds share their intermediate files, so each waits for those before it.
  eaik_dotnet_publish(
    PROJECT "${CMAKE_CURRENT_SOURCE_DIR}/libeaik/libeaik.csproj" FILE libeaik.so OUTPUT "${backend}"
    PROPERTIES "IlcInstructionSet=${instruction_set}" DEPENDS ${backend_sources} ${backends})
  list(APPEND backends "${backend}")
endforeach()
add_custom_target(eaik_backends DEPENDS ${backends})

find_package(Threads REQUIRED)
add_library(eaik SHARED libeaik/backend.c libeaik/collisions.c libeaik/details.c libeaik/eaik.c)
add_library(eaik::eaik ALIAS eaik)
add_dependencies(eaik eaik_backends)
set_target_properties(eaik PROPERTIES SOVERSION ${PROJECT_VERSION_MAJOR} C_STANDARD 11)
target_compile_definitions(eaik PRIVATE _GNU_SOURCE)
target_include_directories(eaik PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:include>")
target_link_libraries(eaik PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
# The runtime that it starts cannot be stopped, so it stays loaded when pluginlib closes the plugin.
target_link_options(eaik PRIVATE "LINKER:-z,nodelete")

include(CMakePackageConfigHelpers)
write_basic_package_version_file(eaikConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(TARGETS eaik EXPORT eaik DESTINATION lib)
install(EXPORT eaik NAMESPACE eaik:: FILE eaikConfig.cmake DESTINATION lib/cmake/eaik)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/eaikConfigVersion.cmake" DESTINATION lib/cmake/eaik)
install(FILES ${backends} DESTINATION lib)
install(FILES include/eaik.h DESTINATION include)

if(BUILD_TESTING)
  add_subdirectory(test)
endif()
