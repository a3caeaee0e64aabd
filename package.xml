<?xml version="1.0"?>
<package format="3">
  <name>eaik_ros</name>
  <version>0.1.0</version>
  <description>
    Analytical inverse kinematics from a URDF: a node that serves MoveIt's /compute_ik, a MoveIt kinematics plugin
    and a C library. Building needs the .NET 10 SDK.
  </description>
  <!-- The format requires an address; this domain is reserved and takes no mail. -->
  <maintainer email="maintainers@example.org">EAIK for ROS 2 maintainers</maintainer>
  <license>BSD-3-Clause</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <buildtool_depend>rosidl_default_generators</buildtool_depend>
  <build_depend>ros_environment</build_depend>

  <depend>geometry_msgs</depend>
  <depend>sensor_msgs</depend>

  <!-- For the plugin, which is left out where MoveIt is not installed. -->
  <depend>moveit_core</depend>
  <depend>pluginlib</depend>
  <depend>rclcpp</depend>

  <!-- The node loads these libraries as it starts. -->
  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>moveit_msgs</exec_depend>
  <exec_depend>rcl</exec_depend>
  <exec_depend>rcl_interfaces</exec_depend>
  <exec_depend>rosgraph_msgs</exec_depend>
  <exec_depend>rosidl_default_runtime</exec_depend>
  <exec_depend>std_msgs</exec_depend>
  <exec_depend>tf2_msgs</exec_depend>

  <exec_depend>launch</exec_depend>
  <exec_depend>launch_ros</exec_depend>
  <exec_depend>robot_state_publisher</exec_depend>
  <exec_depend>ros2launch</exec_depend>
  <exec_depend>rviz2</exec_depend>
  <exec_depend>xacro</exec_depend>

  <test_depend>gtest</test_depend>
  <test_depend>moveit_kinematics</test_depend>
  <test_depend>moveit_planners_ompl</test_depend>
  <test_depend>moveit_ros_move_group</test_depend>
  <test_depend>moveit_servo</test_depend>
  <test_depend>python3-pytest</test_depend>
  <test_depend>python3-yaml</test_depend>
  <test_depend>rclpy</test_depend>
  <test_depend>rmw_cyclonedds_cpp</test_depend>
  <test_depend>rmw_fastrtps_cpp</test_depend>
  <test_depend>ros2node</test_depend>
  <test_depend>ros2param</test_depend>
  <test_depend>ros2run</test_depend>
  <test_depend>ros2service</test_depend>
  <test_depend>ros2topic</test_depend>

  <member_of_group>rosidl_interface_packages</member_of_group>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
