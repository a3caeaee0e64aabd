// A planning group whose solver is loaded as move_group loads it: by name, through pluginlib, into a RobotModel.
#pragma once

#include <pluginlib/class_loader.hpp>

#include "../moveit_headers.hpp"

using Values = std::vector<double>;
using geometry_msgs::msg::Pose;
using moveit_msgs::msg::MoveItErrorCodes;

struct Description {
  std::string urdf;  // empty when its file is absent
  std::string srdf;
  std::string group;
  std::string kinematics_yaml;

  // The same, with a line added to the group's entry in kinematics.yaml.
  Description with(const std::string& line) const;
};

// "panda", "ur5e" or "fanuc" from ../shared, with its SRDF.
Description published(const std::string& name, const std::string& solver = "eaik_ros/KinematicsPlugin");

// "ur5", "irb6640" or "panda" from config/, with its kinematics.yaml.
Description shipped(const std::string& name);

// The group "arm", whose members are given as SRDF elements.
Description custom(const std::string& urdf, const std::string& members);

class LoadedGroup {
 public:
  // `adjust` runs where MoveIt applies joint_limits.yaml: before the solver is loaded.
  explicit LoadedGroup(const Description& description,
                       const std::function<void(moveit::core::RobotModel&)>& adjust = {});

  bool isServed() const { return solver_ != nullptr; }
  const kinematics::KinematicsBase& solver() const { return *solver_; }
  const moveit::core::JointModelGroup* group() const { return group_; }

  Values randomJoints();
  Values randomJointsNear(const Values& joints, double distance);
  moveit::core::RobotState stateAt(const Values& joints) const;

  // By RobotState, in the solver's base frame. The link is the tip by default.
  Pose poseAt(const Values& joints, const std::string& link = "") const;

 private:
  pluginlib::ClassLoader<kinematics::KinematicsBase> loader_{"moveit_core", "kinematics::KinematicsBase"};
  rclcpp::Node::SharedPtr node_;
  moveit::core::RobotModelPtr model_;
  moveit::core::JointModelGroup* group_;
  kinematics::KinematicsBasePtr solver_;
  random_numbers::RandomNumberGenerator random_{1};
};

double metresBetween(const Pose& a, const Pose& b);
double radiansBetween(const Pose& a, const Pose& b);

// The sum of absolute differences.
double distance(const Values& a, const Values& b);
