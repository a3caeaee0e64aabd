find_package(GTest REQUIRED)

add_library(loaded_group STATIC loaded_group.cpp)
target_compile_definitions(loaded_group PUBLIC "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
target_link_libraries(loaded_group PUBLIC
  moveit_core::moveit_kinematics_base moveit_core::moveit_robot_model moveit_core::moveit_robot_state
  pluginlib::pluginlib rclcpp::rclcpp)
target_compile_features(loaded_group PUBLIC cxx_std_17)
# These files are slow to optimise, and none of the time that is measured passes in them.
target_compile_options(loaded_group PUBLIC -O0)

# The plugin is not linked: pluginlib finds it in the install folder.
add_executable(plugin_test contract_test.cpp search_test.cpp servo_test.cpp setup_test.cpp)
set_target_properties(plugin_test PROPERTIES UNITY_BUILD ON)
target_link_libraries(plugin_test PRIVATE loaded_group GTest::gtest_main)
add_test(NAME moveit.plugin COMMAND "${PROJECT_SOURCE_DIR}/test/ros/on-loopback" $<TARGET_FILE:plugin_test>)
set_tests_properties(moveit.plugin PROPERTIES TIMEOUT 900)

add_executable(plugin_benchmark EXCLUDE_FROM_ALL ../../benchmark/plugin_benchmark.cpp)
target_include_directories(plugin_benchmark PRIVATE .)
target_link_libraries(plugin_benchmark PRIVATE loaded_group)
