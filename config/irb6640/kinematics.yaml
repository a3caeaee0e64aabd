manipulator:
  kinematics_solver: eaik_ros/KinematicsPlugin
  # Poses from RViz and planners are rounded. At a singularity or a limit, the rounding alone can put a pose out of
  # reach, or far from the seed. These accept it, in metres and radians.
  position_tolerance: 0.00001
  orientation_tolerance: 0.00001
