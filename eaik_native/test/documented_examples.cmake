# Installs libeaik, then builds and runs the examples of docs/c-library.md against the installed files.
set(work "${LIBRARY_BUILD}/test/examples")
file(REMOVE_RECURSE "${work}")
file(READ "${SOURCE}/docs/c-library.md" page)

# The first block in that language after the heading.
function(find_example heading language)
  string(FIND "${page}" "## ${heading}\n" start)
  string(SUBSTRING "${page}" ${start} -1 rest)
  string(REGEX MATCH "```${language}\n([^`]+)```" example "${rest}")
  set(example "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()

function(save_example heading language name)
  find_example("${heading}" ${language})
  file(WRITE "${work}/${name}" "${example}")
endfunction()

function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY "${SOURCE}" OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
  set(output "${output}" PARENT_SCOPE)
endfunction()

function(expect_output pattern)
  run(${ARGN})
  if(NOT output MATCHES "${pattern}")
    message(FATAL_ERROR "expected '${pattern}' in:\n${output}")
  endif()
endfunction()

save_example("From C or C++" cmake CMakeLists.txt)
save_example("From C or C++" c main.c)
save_example("Collisions" c collisions.c)
file(APPEND "${work}/CMakeLists.txt" "add_executable(collisions collisions.c)\n"
  "target_link_libraries(collisions eaik::eaik)\n")
run("${CMAKE_COMMAND}" --install "${LIBRARY_BUILD}" --prefix "${work}/prefix")
run("${CMAKE_COMMAND}" -S "${work}" -B "${work}/build" "-DCMAKE_PREFIX_PATH=${work}/prefix")
run("${CMAKE_COMMAND}" --build "${work}/build")
expect_output("^0.205 1.445\n1.650 -1.445\n$" "${work}/build/example")
find_example("Collisions" text)
expect_output("^${example}$" "${work}/build/collisions")
