find_program(DOTNET dotnet HINTS "$ENV{DOTNET_ROOT}" "$ENV{HOME}/.dotnet")
execute_process(COMMAND "${PROJECT_SOURCE_DIR}/scripts/has" dotnet "${DOTNET}"
  RESULT_VARIABLE lacks_sdk OUTPUT_VARIABLE reason OUTPUT_STRIP_TRAILING_WHITESPACE)
if(lacks_sdk)
  # The next run looks again, since the SDK may come with another dotnet than this one.
  unset(DOTNET CACHE)
  # CMake does not wrap a line that starts with a space.
  message(FATAL_ERROR " ${reason}")
endif()

file(GLOB_RECURSE eaik_core_sources CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/eaik_core/*.cs" "${PROJECT_SOURCE_DIR}/eaik_core/*.csproj"
  "${PROJECT_SOURCE_DIR}/eaik_core/*.targets")

# Publishes PROJECT for this machine, with MSBuild PROPERTIES, and copies the published FILE to OUTPUT.
# Nothing is written to the source tree. Linting is left to scripts/lint.
function(eaik_dotnet_publish)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "PROJECT;FILE;OUTPUT" "PROPERTIES;DEPENDS")
  list(TRANSFORM arg_PROPERTIES PREPEND "-p:")
  get_filename_component(name "${arg_OUTPUT}" NAME)
  set(artifacts "${CMAKE_CURRENT_BINARY_DIR}/dotnet")
  add_custom_command(
    OUTPUT "${arg_OUTPUT}"
    COMMAND "${CMAKE_COMMAND}" -E env DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
      "${DOTNET}" publish "${arg_PROJECT}" --configuration Release --use-current-runtime --verbosity quiet
      --disable-build-servers --artifacts-path "${artifacts}" --output "${artifacts}/published"
      -p:RunAnalyzers=false ${arg_PROPERTIES}
    COMMAND "${CMAKE_COMMAND}" -E copy "${artifacts}/published/${arg_FILE}" "${arg_OUTPUT}"
    DEPENDS ${eaik_core_sources} "${PROJECT_SOURCE_DIR}/Directory.Build.props" ${arg_DEPENDS}
    COMMENT "Publishing ${name}"
    VERBATIM)
endfunction()
