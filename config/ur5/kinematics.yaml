ur_manipulator:
  kinematics_solver: eaik_ros/KinematicsPlugin
