#pragma once

#include <string>
#include <vector>

#include "moveit_headers.hpp"
#include "solver.hpp"

namespace eaik_ros {

using Values = std::vector<double>;

// A planning group as libeaik's chain. MoveIt's vectors list the group's moving joints, mimic ones included;
// the solver's leave those out. Every function throws Unservable on what does not fit.
class GroupChain {
 public:
  GroupChain(const moveit::core::JointModelGroup& group, const std::string& base, const std::string& tip);

  const Solver& solver() const { return solver_; }
  const std::vector<std::string>& groupJoints() const { return group_joints_; }
  const std::vector<std::string>& solverJoints() const { return solver_joints_; }
  std::size_t solverIndex(const std::string& joint) const;

  Values toSolver(const Values& group_values) const;
  Values toGroup(const double* solver_values) const;

  // A mimic joint's consistency limit narrows that of the joint which it follows.
  Values toSolverMotion(const Values& consistency_limits) const;

 private:
  struct Source {
    std::size_t solver_index;
    double multiplier;
    double offset;
    bool is_mimic;
  };

  Solver solver_;
  std::vector<std::string> group_joints_;
  std::vector<std::string> solver_joints_;
  std::vector<Source> sources_;
};

eaik_pose toEaik(const Eigen::Isometry3d& transform);

}  // namespace eaik_ros
