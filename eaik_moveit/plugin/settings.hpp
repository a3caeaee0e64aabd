#pragma once

#include <eaik.h>

#include <map>
#include <rclcpp/node.hpp>
#include <string>
#include <vector>

namespace eaik_ros {

// A group's entries in kinematics.yaml.
struct Settings {
  eaik_goal goal = EAIK_GOAL_POSE;
  double position_tolerance = 0;
  double orientation_tolerance = 0;
  std::string free_joint;
  std::string posture;
  std::string rank;
  std::map<std::string, double> locked_joints;
  std::map<std::string, double> joint_weights;
  std::vector<std::string> ignored;  // another solver's entries, or misspelt ones
};

// Throws Unservable for a value of the wrong kind.
Settings readSettings(rclcpp::Node& node, const std::string& group);

}  // namespace eaik_ros
