# With no ROS 2 this builds libeaik. With one sourced it is the package eaik_ros: libeaik, the node, its service,
# and the MoveIt plugin where MoveIt is installed.
cmake_minimum_required(VERSION 3.22)
file(STRINGS package.xml version REGEX "<version>")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(eaik_ros VERSION ${version} LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra)
option(BUILD_TESTING "Build the tests" ON)
enable_testing()

include(cmake/DotnetPublish.cmake)
add_subdirectory(eaik_native)

if("$ENV{ROS_VERSION}" STREQUAL "2")
  set(ros_is_sourced ON)
endif()
option(EAIK_WITH_ROS "Build the ROS 2 package" ${ros_is_sourced})
if(NOT EAIK_WITH_ROS)
  message(STATUS "No ROS 2 is sourced, or EAIK_WITH_ROS is off: building libeaik alone")
  return()
endif()

find_package(ament_cmake REQUIRED)
find_package(geometry_msgs REQUIRED)
find_package(rosidl_default_generators REQUIRED)
find_package(sensor_msgs REQUIRED)

rosidl_generate_interfaces(${PROJECT_NAME} msg/PoseResult.msg msg/Solution.msg srv/Solve.srv
  DEPENDENCIES geometry_msgs sensor_msgs)

# One file that holds its own .NET runtime, compiled ahead so that it starts quickly.
# A composite image would compile the whole runtime again, for minutes.
file(GLOB_RECURSE node_sources CONFIGURE_DEPENDS eaik_ros/*.cs eaik_ros/*.csproj)
eaik_dotnet_publish(
  PROJECT "${PROJECT_SOURCE_DIR}/eaik_ros/eaik_ros.csproj" FILE eaik_node OUTPUT "${PROJECT_BINARY_DIR}/eaik_node"
  PROPERTIES SelfContained=true PublishSingleFile=true PublishReadyToRun=true PublishReadyToRunComposite=false
  DEPENDS ${node_sources})
add_custom_target(node ALL DEPENDS "${PROJECT_BINARY_DIR}/eaik_node")
install(PROGRAMS "${PROJECT_BINARY_DIR}/eaik_node" DESTINATION lib/${PROJECT_NAME})
install(DIRECTORY config launch DESTINATION share/${PROJECT_NAME} PATTERN __pycache__ EXCLUDE)

if(BUILD_TESTING)
  add_subdirectory(test/ros)
endif()

find_package(moveit_core QUIET)
if(moveit_core_FOUND)
  find_package(pluginlib REQUIRED)
  find_package(rclcpp REQUIRED)
  add_subdirectory(eaik_moveit/plugin)
  pluginlib_export_plugin_description_file(moveit_core eaik_moveit/plugin/kinematics_plugin.xml)
else()
  message(NOTICE "The MoveIt plugin is not built. To get it, install ros-$ENV{ROS_DISTRO}-moveit-core and build again.")
  # colcon does not configure again by itself. These globs make CMake do so once MoveIt appears in a prefix that is
  # sourced now, and the target speaks up for one that is sourced later.
  string(REPLACE ":" ";" prefixes "$ENV{AMENT_PREFIX_PATH}")
  foreach(prefix IN LISTS prefixes)
    file(GLOB moveit_config CONFIGURE_DEPENDS "${prefix}/share/moveit_core/cmake/moveit_coreConfig.cmake")
  endforeach()
  add_custom_target(check_for_moveit ALL "${CMAKE_COMMAND}" -P "${PROJECT_SOURCE_DIR}/cmake/CheckForMoveIt.cmake")
endif()

ament_export_dependencies(rosidl_default_runtime)
ament_package()
