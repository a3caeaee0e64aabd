add_library(eaik_test_support STATIC support.c)
target_include_directories(eaik_test_support PUBLIC ../include)
target_compile_definitions(eaik_test_support PUBLIC _GNU_SOURCE "CONFIG_DIR=\"${PROJECT_SOURCE_DIR}/config\"")
target_link_libraries(eaik_test_support PUBLIC m Threads::Threads ${CMAKE_DL_LIBS})

# Each TEST(name) of a file is a process of its own, because several depend on being libeaik's first caller.
function(add_c_tests topic)
  add_executable(${topic}_test ${topic}_test.c)
  target_link_libraries(${topic}_test PRIVATE eaik_test_support ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${topic}_test.c)
  file(STRINGS ${topic}_test.c cases REGEX "^TEST\\(")
  list(TRANSFORM cases REPLACE "^TEST\\(([a-z0-9_]+).*" "\\1")
  foreach(case IN LISTS cases)
    add_test(NAME ${topic}.${case} COMMAND ${topic}_test ${case})
    set_tests_properties(${topic}.${case} PROPERTIES TIMEOUT 120)
  endforeach()
endfunction()

add_library(eaik_test_arms STATIC arms.c)
target_link_libraries(eaik_test_arms PUBLIC eaik eaik_test_support)
foreach(topic solve choice options files details collisions errors host load)
  add_c_tests(${topic} eaik_test_arms)
endforeach()

add_c_tests(unload)
add_dependencies(unload_test eaik)
target_compile_definitions(unload_test PRIVATE "LIBEAIK=\"$<TARGET_FILE:eaik>\"")

# Processors that this machine is not. QEMU raises SIGILL for an instruction that its model lacks.
find_program(QEMU qemu-x86_64)
function(add_processor_test model instruction_set expected)
  add_test(NAME processor.${model} COMMAND "${QEMU}" -cpu ${model} $<TARGET_FILE:any_processor>)
  set_tests_properties(processor.${model} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}" TIMEOUT 120)
  if(NOT QEMU OR NOT instruction_set IN_LIST EAIK_INSTRUCTION_SETS)
    message(STATUS "processor.${model} is skipped: it needs qemu-x86_64 and the ${instruction_set} build")
    set_tests_properties(processor.${model} PROPERTIES DISABLED ON)
  endif()
endfunction()

add_executable(any_processor any_processor.c)
target_link_libraries(any_processor PRIVATE eaik_test_arms)
add_processor_test(Haswell x86-64-v3 "solved with .*256-bit")
add_processor_test(SandyBridge x86-64-v2 "solved with .*128-bit")
add_processor_test(Nehalem x86-64-v2 "solved with .*128-bit")
add_processor_test(core2duo x86-64-v2 "refused: .* that this processor can run")

# QEMU has no AVX-512, so that build is tested only where the processor has it.
file(STRINGS /proc/cpuinfo avx512 REGEX " avx512vl( |$)" LIMIT_COUNT 1)
add_test(NAME processor.AVX-512 COMMAND any_processor)
set_tests_properties(processor.AVX-512 PROPERTIES PASS_REGULAR_EXPRESSION "solved with .*512-bit" TIMEOUT 120)
if(NOT avx512 OR NOT "x86-64-v4" IN_LIST EAIK_INSTRUCTION_SETS)
  message(STATUS "processor.AVX-512 is skipped: it needs such a processor and the x86-64-v4 build")
  set_tests_properties(processor.AVX-512 PROPERTIES DISABLED ON)
endif()

add_test(NAME documented_examples COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}"
  "-DLIBRARY_BUILD=${CMAKE_CURRENT_BINARY_DIR}/.." -P "${CMAKE_CURRENT_SOURCE_DIR}/documented_examples.cmake")
