#include "group_chain.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace eaik_ros {
namespace {

using moveit::core::JointModel;

std::vector<const JointModel*> jointsBetween(const moveit::core::RobotModel& model, const std::string& base,
                                             const std::string& tip) {
  if (!model.hasLinkModel(tip)) {
    throw Unservable("the robot has no link '" + tip + "'");
  }
  std::vector<const JointModel*> joints;
  const moveit::core::LinkModel* link = model.getLinkModel(tip);
  for (; link != nullptr && link->getName() != base; link = link->getParentLinkModel()) {
    joints.insert(joints.begin(), link->getParentJointModel());
  }
  if (link == nullptr && base != model.getModelFrame()) {
    throw Unservable("'" + base + "' is not between the robot's root and '" + tip + "'");
  }
  return joints;
}

// The names in the result belong to the model.
eaik_joint describe(const JointModel& joint) {
  eaik_joint result{};
  result.name = joint.getName().c_str();
  result.origin = toEaik(joint.getChildLinkModel()->getJointOriginTransform());
  Eigen::Map<Eigen::Vector3d> axis(result.axis);
  switch (joint.getType()) {
    case JointModel::FIXED:
      result.kind = EAIK_FIXED;
      return result;
    case JointModel::REVOLUTE: {
      const auto& revolute = static_cast<const moveit::core::RevoluteJointModel&>(joint);
      const bool is_endless = revolute.isContinuous() && !joint.getVariableBounds()[0].position_bounded_;
      result.kind = is_endless ? EAIK_CONTINUOUS : EAIK_REVOLUTE;
      axis = revolute.getAxis();
      break;
    }
    case JointModel::PRISMATIC:
      result.kind = EAIK_PRISMATIC;
      axis = static_cast<const moveit::core::PrismaticJointModel&>(joint).getAxis();
      // MoveIt slides by the axis as written, and libeaik by the unit vector.
      if (std::abs(axis.norm() - 1) > 1e-9) {
        throw Unservable("the axis of joint '" + joint.getName() + "' is not a unit vector");
      }
      break;
    default:
      throw Unservable("joint '" + joint.getName() + "' is " + joint.getTypeName() +
                       "; only revolute, prismatic and fixed joints can be solved");
  }
  result.lower = joint.getVariableBounds()[0].min_position_;
  result.upper = joint.getVariableBounds()[0].max_position_;
  if (joint.getMimic() != nullptr) {
    result.mimics = joint.getMimic()->getName().c_str();
    result.multiplier = joint.getMimicFactor();
    result.offset = joint.getMimicOffset();
  }
  return result;
}

void requireSize(const Values& values, std::size_t size, const char* name) {
  if (values.size() != size) {
    throw Unservable("got " + std::to_string(values.size()) + " " + name + " for " + std::to_string(size) + " joints");
  }
}

}  // namespace

eaik_pose toEaik(const Eigen::Isometry3d& transform) {
  const Eigen::Vector3d p = transform.translation();
  const Eigen::Quaterniond q(transform.linear());
  return {{p.x(), p.y(), p.z()}, {q.x(), q.y(), q.z(), q.w()}};
}

GroupChain::GroupChain(const moveit::core::JointModelGroup& group, const std::string& base, const std::string& tip) {
  const auto path = jointsBetween(group.getParentModel(), base, tip);
  const std::string span = "'" + base + "' and '" + tip + "'";
  std::vector<const JointModel*> moving;
  for (const JointModel* joint : group.getJointModels()) {
    if (joint->getType() == JointModel::FIXED) {
      continue;
    }
    if (std::find(path.begin(), path.end(), joint) == path.end()) {
      throw Unservable("it is not a chain: joint '" + joint->getName() + "' is not between " + span);
    }
    moving.push_back(joint);
  }

  std::vector<eaik_joint> joints;
  for (const JointModel* joint : path) {
    if (joint->getType() != JointModel::FIXED && !group.hasJointModel(joint->getName())) {
      throw Unservable("it is not a chain: it leaves out joint '" + joint->getName() + "' between " + span);
    }
    joints.push_back(describe(*joint));
  }
  // So that a failure's cause names the link.
  joints.push_back({tip.c_str(), EAIK_FIXED, {{0, 0, 0}, {0, 0, 0, 1}}, {}, 0, 0, nullptr, 0, 0});
  solver_ = own(eaik_create_from_joints(joints.data(), joints.size()));

  for (std::size_t i = 0; i < eaik_joint_count(solver_.get()); i++) {
    solver_joints_.emplace_back(eaik_joint_name(solver_.get(), i));
  }
  for (const JointModel* joint : moving) {
    const JointModel* leader = joint->getMimic();
    group_joints_.push_back(joint->getName());
    sources_.push_back(leader != nullptr ? Source{solverIndex(leader->getName()), joint->getMimicFactor(),
                                                  joint->getMimicOffset(), true}
                                         : Source{solverIndex(joint->getName()), 1, 0, false});
  }
}

std::size_t GroupChain::solverIndex(const std::string& joint) const {
  const auto found = std::find(solver_joints_.begin(), solver_joints_.end(), joint);
  if (found == solver_joints_.end()) {
    throw Unservable("'" + joint + "' is not an independent joint of the group");
  }
  return static_cast<std::size_t>(found - solver_joints_.begin());
}

Values GroupChain::toSolver(const Values& group_values) const {
  requireSize(group_values, sources_.size(), "joint values");
  Values values(solver_joints_.size());
  for (std::size_t i = 0; i < sources_.size(); i++) {
    if (!sources_[i].is_mimic) {
      values[sources_[i].solver_index] = group_values[i];
    }
  }
  return values;
}

Values GroupChain::toGroup(const double* solver_values) const {
  Values values(sources_.size());
  for (std::size_t i = 0; i < sources_.size(); i++) {
    values[i] = sources_[i].multiplier * solver_values[sources_[i].solver_index] + sources_[i].offset;
  }
  return values;
}

Values GroupChain::toSolverMotion(const Values& consistency_limits) const {
  if (consistency_limits.empty()) {
    return {};
  }
  requireSize(consistency_limits, sources_.size(), "consistency limits");
  Values motion(solver_joints_.size(), std::numeric_limits<double>::max());
  for (std::size_t i = 0; i < sources_.size(); i++) {
    if (!(consistency_limits[i] >= 0)) {
      throw Unservable("the consistency limit of '" + group_joints_[i] + "' must be 0 or more");
    }
    if (sources_[i].multiplier != 0) {
      double& limit = motion[sources_[i].solver_index];
      limit = std::min(limit, consistency_limits[i] / std::abs(sources_[i].multiplier));
    }
  }
  return motion;
}

}  // namespace eaik_ros
