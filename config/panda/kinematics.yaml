panda_arm:
  kinematics_solver: eaik_ros/KinematicsPlugin
  # Poses from RViz and planners are rounded. At a singularity or a limit, the rounding alone can put a pose out of
  # reach, or far from the seed. These accept it, in metres and radians.
  position_tolerance: 0.00001
  orientation_tolerance: 0.00001
  # How long to search the seventh degree of freedom while MoveIt refuses solutions, in seconds.
  kinematics_solver_timeout: 0.05
  # The step of the free joint, in radians, when a cost function ranks solutions.
  kinematics_solver_search_resolution: 0.05
  # To use the arm as one of six joints:
  # locked_joints:
  #   panda_joint7: 0.785
