panda_arm:
  kinematics_solver: eaik_ros/KinematicsPlugin
  # How long to search the seventh degree of freedom while MoveIt refuses solutions, in seconds.
  kinematics_solver_timeout: 0.05
  # The step of the free joint, in radians, when a cost function ranks solutions.
  kinematics_solver_search_resolution: 0.05
  # To use the arm as one of six joints:
  # locked_joints:
  #   panda_joint7: 0.785
