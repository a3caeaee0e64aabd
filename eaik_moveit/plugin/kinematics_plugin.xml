<library path="eaik_kinematics_plugin">
  <class name="eaik_ros/KinematicsPlugin" type="eaik_ros::KinematicsPlugin" base_class_type="kinematics::KinematicsBase">
    <description>Analytical inverse kinematics, derived from the robot model as the group is loaded.</description>
  </class>
</library>
