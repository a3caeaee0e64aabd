#include "settings.hpp"

#include <strings.h>

#include <optional>

#include "solver.hpp"

namespace eaik_ros {
namespace {

using Parameters = std::map<std::string, rclcpp::ParameterValue>;

std::optional<std::string> after(const std::string& prefix, const std::string& name) {
  return name.rfind(prefix, 0) == 0 ? std::optional(name.substr(prefix.size())) : std::nullopt;
}

// Joint names are not known in advance, so nothing is declared: hosts that declare every override, as move_group
// does, and hosts that declare none, as RViz and Servo, both work.
Parameters parametersOf(rclcpp::Node& node, const std::string& group) {
  Parameters all = node.get_node_parameters_interface()->get_parameter_overrides();
  for (const std::string& name : node.list_parameters({}, 0).names) {
    if (rclcpp::Parameter parameter; node.get_parameter(name, parameter)) {
      all[name] = parameter.get_parameter_value();
    }
  }
  Parameters own;
  for (const std::string& prefix : {group + ".", "robot_description_kinematics." + group + "."}) {
    for (const auto& [name, value] : all) {
      if (const auto key = after(prefix, name); key && value.get_type() != rclcpp::PARAMETER_NOT_SET) {
        own[*key] = value;
      }
    }
  }
  return own;
}

double number(const std::string& name, const rclcpp::ParameterValue& value) {
  if (value.get_type() == rclcpp::PARAMETER_INTEGER) {
    return static_cast<double>(value.get<int64_t>());
  }
  if (value.get_type() != rclcpp::PARAMETER_DOUBLE) {
    throw Unservable(name + " must be a number, not '" + rclcpp::to_string(value) + "'");
  }
  return value.get<double>();
}

std::string text(const std::string& name, const rclcpp::ParameterValue& value) {
  if (value.get_type() != rclcpp::PARAMETER_STRING) {
    throw Unservable(name + " must be text, not '" + rclcpp::to_string(value) + "'");
  }
  return value.get<std::string>();
}

eaik_goal goalNamed(const std::string& name) {
  const std::map<std::string, eaik_goal> goals{{"pose", EAIK_GOAL_POSE},
                                               {"position", EAIK_GOAL_POSITION},
                                               {"orientation", EAIK_GOAL_ORIENTATION},
                                               {"tool_axis", EAIK_GOAL_TOOL_AXIS}};
  const auto goal = goals.find(name);
  if (goal == goals.end()) {
    throw Unservable("goal must be pose, position, orientation or tool_axis, not '" + name + "'");
  }
  return goal->second;
}

}  // namespace

Settings readSettings(rclcpp::Node& node, const std::string& group) {
  const Parameters parameters = parametersOf(node, group);
  Settings settings;
  for (const auto& [name, value] : parameters) {
    if (name == "goal") {
      settings.goal = goalNamed(rclcpp::to_string(value));
    } else if (name == "position_only_ik") {
      // KDL's and TRAC-IK's name, so that their files keep their meaning.
      if (value.get_type() != rclcpp::PARAMETER_BOOL) {
        throw Unservable(name + " must be true or false");
      }
      if (value.get<bool>() && parameters.count("goal") == 0) {
        settings.goal = EAIK_GOAL_POSITION;
      }
    } else if (name == "position_tolerance") {
      settings.position_tolerance = number(name, value);
    } else if (name == "orientation_tolerance") {
      settings.orientation_tolerance = number(name, value);
    } else if (name == "free_joint") {
      settings.free_joint = rclcpp::to_string(value);
    } else if (name == "posture") {
      settings.posture = text(name, value);
    } else if (name == "rank") {
      settings.rank = text(name, value);
      if (strcasecmp(settings.rank.c_str(), "clearance") == 0) {
        throw Unservable("rank: clearance needs the planning scene, which MoveIt does not show a kinematics plugin");
      }
    } else if (name == "tool" || name == "work_frame") {
      // MoveIt would go on computing the tip's pose without it, and Servo would run away by the difference.
      throw Unservable(name + " is a parameter of the node alone; for MoveIt, add a fixed link to the URDF");
    } else if (name == "locked_joints" || name == "joint_weights") {
      throw Unservable(name + " must map joint names to numbers");
    } else if (const auto locked = after("locked_joints.", name)) {
      if (rclcpp::to_string(value) != "free") {
        settings.locked_joints[*locked] = number(name, value);
      }
    } else if (const auto weighted = after("joint_weights.", name)) {
      settings.joint_weights[*weighted] = number(name, value);
    } else if (!after("kinematics_solver", name)) {
      settings.ignored.push_back(name);
    }
  }
  return settings;
}

}  // namespace eaik_ros
