#include "loaded_group.hpp"

#include <unistd.h>
#include <urdf_parser/urdf_parser.h>

#include <filesystem>
#include <fstream>
#include <rclcpp/rclcpp.hpp>
#include <sstream>

namespace {

std::string read(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(SOURCE_DIR "/" + path).rdbuf();
  return text.str();
}

std::string entry(const std::string& group, const std::string& solver) {
  return group + ":\n  kinematics_solver: " + solver + "\n";
}

// MoveIt's launch files pass kinematics.yaml as parameters under robot_description_kinematics.
rclcpp::Node::SharedPtr nodeWith(const std::string& kinematics_yaml) {
  if (!rclcpp::ok()) {
    rclcpp::init(0, nullptr);
  }
  const auto path = std::filesystem::temp_directory_path() / ("eaik_kinematics_" + std::to_string(getpid()) + ".yaml");
  std::ofstream file(path);
  file << "/**:\n  ros__parameters:\n    robot_description_kinematics:\n";
  std::istringstream lines(kinematics_yaml);
  for (std::string line; std::getline(lines, line);) {
    file << "      " << line << '\n';
  }
  file.close();
  auto node = std::make_shared<rclcpp::Node>(
      "plugin_host", rclcpp::NodeOptions().arguments({"--ros-args", "--params-file", path.string()}));
  std::filesystem::remove(path);
  return node;
}

Eigen::Quaterniond rotationOf(const Pose& pose) {
  return {pose.orientation.w, pose.orientation.x, pose.orientation.y, pose.orientation.z};
}

}  // namespace

Description Description::with(const std::string& line) const {
  return {urdf, srdf, group, kinematics_yaml + "  " + line + "\n"};
}

Description published(const std::string& name, const std::string& solver) {
  const std::string file = name == "panda" ? "franka_panda" : name == "fanuc" ? "fanuc_m10ia" : name;
  const std::string group = name == "panda" ? "panda_arm" : "manipulator";
  return {read("../shared/robots/" + file + ".urdf"), read("../shared/robots/srdf/" + name + ".srdf"), group,
          entry(group, solver)};
}

Description shipped(const std::string& name) {
  const std::string yaml = read("config/" + name + "/kinematics.yaml");
  const std::string group = yaml.substr(0, yaml.find(':'));
  const std::string links =
      name == "panda" ? "base_link='panda_link0' tip_link='panda_link8'" : "base_link='base_link' tip_link='tool0'";
  const std::string urdf = read("config/" + name + ".urdf");
  return {urdf,
          "<robot name='" + urdf::parseURDF(urdf)->getName() + "'><group name='" + group + "'><chain " + links +
              "/></group></robot>",
          group, yaml};
}

Description custom(const std::string& urdf, const std::string& members) {
  return {urdf,
          "<robot name='" + urdf::parseURDF(urdf)->getName() + "'><group name='arm'>" + members + "</group></robot>",
          "arm", entry("arm", "eaik_ros/KinematicsPlugin")};
}

LoadedGroup::LoadedGroup(const Description& description, const std::function<void(moveit::core::RobotModel&)>& adjust)
    : node_(nodeWith(description.kinematics_yaml)) {
  const auto urdf = urdf::parseURDF(description.urdf);
  // The meshes are in packages that are not installed.
  for (const auto& [name, link] : urdf->links_) {
    link->collision_array.clear();
    link->visual_array.clear();
    link->collision.reset();
    link->visual.reset();
  }
  const auto srdf = std::make_shared<srdf::Model>();
  srdf->initString(*urdf, description.srdf);
  model_ = std::make_shared<moveit::core::RobotModel>(urdf, srdf);
  if (adjust) {
    adjust(*model_);
  }
  const std::string prefix = "robot_description_kinematics." + description.group;
  const auto plugin = node_->declare_parameter<std::string>(prefix + ".kinematics_solver");
  const double resolution = node_->declare_parameter(prefix + ".kinematics_solver_search_resolution", 0.1);
  const auto allocate = [this, plugin, resolution](const moveit::core::JointModelGroup* group) {
    const auto& links = group->getLinkModels();
    const auto* parent = links.front()->getParentJointModel()->getParentLinkModel();
    kinematics::KinematicsBasePtr solver = loader_.createUniqueInstance(plugin);
    const std::string base = parent != nullptr ? parent->getName() : model_->getModelFrame();
    return solver->initialize(node_, *model_, group->getName(), base, {links.back()->getName()}, resolution) ? solver
                                                                                                             : nullptr;
  };
  model_->setKinematicsAllocators({{description.group, allocate}});
  group_ = model_->getJointModelGroup(description.group);
  solver_ = group_->getSolverInstance();
}

Values LoadedGroup::randomJoints() {
  Values joints;
  group_->getVariableRandomPositions(random_, joints);
  return joints;
}

Values LoadedGroup::randomJointsNear(const Values& joints, double distance) {
  Values near;
  group_->getVariableRandomPositionsNearBy(random_, near, joints, distance);
  return near;
}

moveit::core::RobotState LoadedGroup::stateAt(const Values& joints) const {
  moveit::core::RobotState state(model_);
  state.setToDefaultValues();
  state.setJointGroupPositions(group_, joints);
  state.update();
  return state;
}

Pose LoadedGroup::poseAt(const Values& joints, const std::string& link) const {
  const moveit::core::RobotState state = stateAt(joints);
  const Eigen::Isometry3d frame = state.getFrameTransform(solver_->getBaseFrame()).inverse() *
                                  state.getGlobalLinkTransform(link.empty() ? solver_->getTipFrame() : link);
  const Eigen::Quaterniond q(frame.linear());
  Pose pose;
  pose.position.set__x(frame(0, 3)).set__y(frame(1, 3)).set__z(frame(2, 3));
  pose.orientation.set__x(q.x()).set__y(q.y()).set__z(q.z()).set__w(q.w());
  return pose;
}

double metresBetween(const Pose& a, const Pose& b) {
  return std::hypot(a.position.x - b.position.x, a.position.y - b.position.y, a.position.z - b.position.z);
}

double radiansBetween(const Pose& a, const Pose& b) { return rotationOf(a).angularDistance(rotationOf(b)); }

double distance(const Values& a, const Values& b) {
  double sum = 0;
  for (std::size_t i = 0; i < std::max(a.size(), b.size()); i++) {
    sum += std::abs(a.at(i) - b.at(i));
  }
  return sum;
}
