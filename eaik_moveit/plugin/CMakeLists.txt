add_library(eaik_kinematics_plugin SHARED group_chain.cpp group_solver.cpp kinematics_plugin.cpp settings.cpp)
# MoveIt's and rclcpp's headers are most of the work, so read them once.
set_target_properties(eaik_kinematics_plugin PROPERTIES UNITY_BUILD ON INSTALL_RPATH "$ORIGIN")
target_compile_features(eaik_kinematics_plugin PRIVATE cxx_std_17)
target_link_libraries(eaik_kinematics_plugin PRIVATE
  eaik moveit_core::moveit_kinematics_base moveit_core::moveit_robot_model moveit_core::moveit_robot_state
  pluginlib::pluginlib rclcpp::rclcpp)
install(TARGETS eaik_kinematics_plugin DESTINATION lib)

if(BUILD_TESTING)
  add_subdirectory(test)
endif()
