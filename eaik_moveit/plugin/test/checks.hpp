#pragma once

#include <gtest/gtest.h>

#include "loaded_group.hpp"

using Options = kinematics::KinematicsQueryOptions;

// Generous, so that a busy machine fails no test. A search that succeeds returns at once.
constexpr double kTimeout = 5;

inline testing::AssertionResult reaches(const LoadedGroup& arm, const Values& joints, const Pose& pose) {
  if (joints.size() != arm.group()->getVariableCount() || !arm.group()->satisfiesPositionBounds(joints.data())) {
    return testing::AssertionFailure() << testing::PrintToString(joints) << " is not inside the limits";
  }
  const Pose reached = arm.poseAt(joints);
  const double metres = metresBetween(reached, pose);
  const double radians = radiansBetween(reached, pose);
  return testing::AssertionResult(metres <= 1e-9 && radians <= 1e-9)
         << "off by " << metres << " m, " << radians << " rad";
}

// The solution, or nothing. It also checks that the result and the error code agree.
inline Values search(const LoadedGroup& arm, const Pose& pose, const Values& seed,
                     const Values& consistency_limits = {}, const Options& options = {}) {
  Values solution;
  MoveItErrorCodes code;
  const bool is_solved = arm.solver().searchPositionIK(pose, seed, 0.5, consistency_limits, solution, code, options);
  EXPECT_EQ(is_solved, code.val == MoveItErrorCodes::SUCCESS);
  EXPECT_EQ(is_solved, !solution.empty());
  return solution;
}

inline std::vector<Values> allSolutions(const LoadedGroup& arm, const Pose& pose, const Values& seed,
                                        const Options& options = {}) {
  std::vector<Values> solutions;
  kinematics::KinematicsResult result;
  const bool is_solved = arm.solver().getPositionIK({pose}, seed, solutions, result, options);
  EXPECT_EQ(is_solved, result.kinematic_error == kinematics::KinematicErrors::OK);
  return solutions;
}

// Inside the limits of the shipped arms, and not singular.
inline const Values kSixJoints{0.3, 0.6, -0.7, -1.4, 0.9, 1.1};
inline const Values kSevenJoints{0.3, 0.6, -0.7, -1.4, 0.9, 1.1, 0.5};
