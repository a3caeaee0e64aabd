// What MoveIt's own plugin test checks, with every case required to pass.
#include <numeric>
#include <optional>

#include "checks.hpp"

namespace {

constexpr int kCases = 500;

// What the solver minimises: absolute differences, or on a redundant arm their squares.
double nearness(const Values& joints, const Values& seed) {
  const auto square = [](double a, double b) { return (a - b) * (a - b); };
  return joints.size() > 6 ? std::inner_product(joints.begin(), joints.end(), seed.begin(), 0.0, std::plus(), square)
                           : distance(joints, seed);
}

class Contract : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override {
    const std::string name = GetParam().substr(GetParam().find('_') + 1);
    const Description description = GetParam().find("shipped") == 0 ? shipped(name) : published(name);
    if (description.urdf.empty()) {
      GTEST_SKIP() << "../shared is absent";
    }
    // With the shipped tolerances, an answer near a singular seed need not be exact.
    loaded_.emplace(description.with("position_tolerance: 0.0").with("orientation_tolerance: 0.0"));
    ASSERT_TRUE(loaded_->isServed());
    zeros.resize(arm().group()->getVariableCount());
  }

  LoadedGroup& arm() { return *loaded_; }
  const kinematics::KinematicsBase& solver() { return loaded_->solver(); }

  Values zeros;
  Values solution;
  MoveItErrorCodes code;

 private:
  std::optional<LoadedGroup> loaded_;
};

TEST_P(Contract, NamesAreTheGroups) {
  const auto& chain = arm().group()->getConfig().chains_.at(0);
  EXPECT_EQ(solver().getBaseFrame(), chain.first);
  EXPECT_EQ(solver().getTipFrame(), chain.second);
  EXPECT_EQ(solver().getLinkNames(), std::vector{chain.second});
  EXPECT_EQ(solver().getJointNames(), arm().group()->getActiveJointModelNames());
}

TEST_P(Contract, ForwardKinematicsAgreesWithRobotState) {
  const auto& links = arm().group()->getLinkModelNames();
  for (int i = 0; i < 50; i++) {
    const Values joints = arm().randomJoints();
    std::vector<Pose> poses;
    ASSERT_TRUE(solver().getPositionFK(links, joints, poses));
    ASSERT_EQ(poses.size(), links.size());
    for (std::size_t j = 0; j < links.size(); j++) {
      const Pose expected = arm().poseAt(joints, links[j]);
      ASSERT_LT(metresBetween(poses[j], expected) + radiansBetween(poses[j], expected), 1e-12) << links[j];
    }
  }
}

TEST_P(Contract, ARandomWalkStaysInsideItsConsistencyLimits) {
  Values seed = arm().randomJoints();
  for (int i = 0; i < kCases; i++) {
    const Values goal = arm().randomJointsNear(seed, 0.1);
    const Pose pose = arm().poseAt(goal);
    solution = search(arm(), pose, seed, Values(seed.size(), 0.105));
    ASSERT_TRUE(reaches(arm(), solution, pose)) << testing::PrintToString(std::pair(seed, goal));
    for (std::size_t j = 0; j < seed.size(); j++) {
      ASSERT_LE(std::abs(solution[j] - seed[j]), 0.105 + 1e-12);
    }
    seed = solution;
  }
}

TEST_P(Contract, SmallMovesFromSingularSeedsSolve) {
  // Joints at multiples of 90 degrees line their axes up in every way that the arm can.
  for (int i = 0; i < kCases; i++) {
    Values seed = arm().randomJoints();
    for (double& angle : seed) {
      angle = std::trunc(angle / M_PI_2) * M_PI_2;
    }
    arm().group()->enforcePositionBounds(seed.data());
    for (const Values& goal : {seed, arm().randomJointsNear(seed, 0.05)}) {
      const Pose pose = arm().poseAt(goal);
      ASSERT_TRUE(reaches(arm(), search(arm(), pose, seed), pose)) << testing::PrintToString(std::pair(seed, goal));
    }
  }
}

TEST_P(Contract, RandomPosesSolveFromAZeroSeed) {
  for (int i = 0; i < kCases; i++) {
    const Values goal = arm().randomJoints();
    const Pose pose = arm().poseAt(goal);
    ASSERT_TRUE(solver().searchPositionIK(pose, zeros, kTimeout, solution, code)) << testing::PrintToString(goal);
    ASSERT_TRUE(reaches(arm(), solution, pose));
  }
}

TEST_P(Contract, ACallbackThatNeedsAPositiveHeightDecides) {
  const auto is_above = [&](const Pose&, const Values& joints, MoveItErrorCodes& verdict) {
    verdict.val = arm().poseAt(joints).position.z > 0 ? MoveItErrorCodes::SUCCESS : MoveItErrorCodes::PLANNING_FAILED;
  };
  for (int i = 0; i < kCases; i++) {
    const Pose pose = arm().poseAt(arm().randomJoints());
    if (pose.position.z > 0) {
      ASSERT_TRUE(solver().searchPositionIK(pose, zeros, kTimeout, solution, is_above, code));
      ASSERT_TRUE(reaches(arm(), solution, pose));
    } else {
      ASSERT_FALSE(solver().searchPositionIK(pose, zeros, 0.002, solution, is_above, code));
    }
  }
}

TEST_P(Contract, ACorrectSeedComesBack) {
  for (int i = 0; i < kCases; i++) {
    const Values seed = arm().randomJoints();
    ASSERT_TRUE(solver().getPositionIK(arm().poseAt(seed), seed, solution, code));
    ASSERT_LT(distance(solution, seed), 1e-6) << testing::PrintToString(seed);
  }
}

TEST_P(Contract, EverySolutionReachesThePoseAndTheSingleOneIsTheNearest) {
  for (int i = 0; i < kCases; i++) {
    const Values seed = arm().randomJoints();
    const Values goal = arm().randomJoints();
    const Pose pose = arm().poseAt(goal);
    ASSERT_TRUE(solver().getPositionIK(pose, seed, solution, code)) << testing::PrintToString(std::pair(seed, goal));
    const auto solutions = allSolutions(arm(), pose, seed);
    ASSERT_FALSE(solutions.empty());
    // A minimum along a curve is flat, so searches that agree on its value agree on its place to the square root.
    ASSERT_NEAR(nearness(solutions[0], seed), nearness(solution, seed), 1e-9);
    ASSERT_LT(distance(solutions[0], solution), seed.size() > 6 ? 1e-4 : 1e-9);
    for (const Values& other : solutions) {
      ASSERT_TRUE(reaches(arm(), other, pose));
      ASSERT_GE(nearness(other, seed), nearness(solution, seed) - 1e-9);
    }
  }
}

TEST_P(Contract, SetFromIkMovesTheState) {
  const std::string& tip = solver().getTipFrame();
  for (int i = 0; i < kCases; i++) {
    const Values goal = arm().randomJoints();
    moveit::core::RobotState state = arm().stateAt(arm().randomJoints());
    ASSERT_TRUE(state.setFromIK(arm().group(), arm().stateAt(goal).getGlobalLinkTransform(tip), kTimeout));
    state.copyJointGroupPositions(arm().group(), solution);
    ASSERT_TRUE(reaches(arm(), solution, arm().poseAt(goal)));
  }
}

INSTANTIATE_TEST_SUITE_P(Robots, Contract,
                         testing::Values("published_panda", "published_ur5e", "published_fanuc", "shipped_ur5",
                                         "shipped_irb6640", "shipped_panda"),
                         [](const auto& info) { return info.param; });

}  // namespace
