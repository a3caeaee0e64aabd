# Runs in each build of a folder that was configured without MoveIt.
string(REPLACE ":" ";" prefixes "$ENV{AMENT_PREFIX_PATH}")
foreach(prefix IN LISTS prefixes)
  if(EXISTS "${prefix}/share/moveit_core/cmake/moveit_coreConfig.cmake")
    message(NOTICE "MoveIt is now in ${prefix}. To build the plugin: colcon build --cmake-force-configure")
    return()
  endif()
endforeach()
