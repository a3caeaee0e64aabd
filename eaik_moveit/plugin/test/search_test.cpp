// Callbacks, consistency limits, options and cost functions.
#include <chrono>
#include <future>

#include "checks.hpp"

namespace {

// Searches with a callback, and records what it is offered.
struct Offers {
  Offers(const LoadedGroup& arm, const Values& joints, double timeout, const std::function<bool(const Values&)>& accept,
         const Values& consistency_limits = {}) {
    const auto callback = [&](const Pose&, const Values& candidate, MoveItErrorCodes& verdict) {
      seen.push_back(candidate);
      verdict.val = accept(candidate) ? MoveItErrorCodes::SUCCESS : MoveItErrorCodes::GOAL_IN_COLLISION;
    };
    is_solved = arm.solver().searchPositionIK(arm.poseAt(joints), joints, timeout, consistency_limits, solution,
                                              callback, code);
  }

  std::vector<Values> seen;
  Values solution;
  MoveItErrorCodes code;
  bool is_solved;
};

bool refuse(const Values&) { return false; }

TEST(Callback, IsOfferedEveryBranchNearestFirstAndThenTheWholeTurns) {
  const LoadedGroup arm(shipped("ur5"));
  const Pose pose = arm.poseAt(kSixJoints);
  const auto branches = allSolutions(arm, pose, kSixJoints);
  const Offers offers(arm, kSixJoints, kTimeout, refuse);
  EXPECT_EQ(offers.code.val, MoveItErrorCodes::NO_IK_SOLUTION);
  EXPECT_TRUE(!offers.is_solved && offers.solution.empty());
  ASSERT_GT(branches.size(), 1U);
  ASSERT_GT(offers.seen.size(), branches.size());
  for (std::size_t i = 0; i < offers.seen.size(); i++) {
    EXPECT_TRUE(reaches(arm, offers.seen[i], pose));
    EXPECT_TRUE(i >= branches.size() || distance(offers.seen[i], branches[i]) < 1e-9);
    for (std::size_t j = 0; j < i; j++) {
      ASSERT_GT(distance(offers.seen[i], offers.seen[j]), 1e-6) << "offered twice";
    }
  }
}

TEST(Callback, GetsTheSolutionThatItAccepts) {
  const LoadedGroup arm(shipped("ur5"));
  const Offers offers(arm, kSixJoints, kTimeout, [](const Values& joints) { return joints[2] > 0; });
  ASSERT_TRUE(offers.is_solved);
  EXPECT_GT(offers.seen.size(), 1U);
  EXPECT_EQ(offers.solution, offers.seen.back());
}

TEST(Callback, ThatThrowsReachesTheCaller) {
  const LoadedGroup arm(shipped("ur5"));
  const auto fail = [](const Values&) -> bool { throw std::domain_error("no scene"); };
  EXPECT_THROW(Offers(arm, kSixJoints, kTimeout, fail), std::domain_error);
  EXPECT_FALSE(search(arm, arm.poseAt(kSixJoints), kSixJoints).empty());
}

TEST(Callback, SteersARedundantArmAlongItsSelfMotion) {
  const LoadedGroup arm(shipped("panda"));
  const Offers offers(arm, kSevenJoints, kTimeout,
                      [](const Values& joints) { return std::abs(joints[2] + 0.3) < 0.01; });
  EXPECT_TRUE(reaches(arm, offers.solution, arm.poseAt(kSevenJoints)));
}

TEST(Callback, KeepsARedundantArmSearchingUntilTheTimeout) {
  const LoadedGroup arm(shipped("panda"));
  const auto start = std::chrono::steady_clock::now();
  const Offers offers(arm, kSevenJoints, 0.3, refuse);
  EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::milliseconds(299));
  EXPECT_EQ(offers.code.val, MoveItErrorCodes::TIMED_OUT);
  EXPECT_GT(offers.seen.size(), 16U);
}

TEST(Callback, OfSetFromIkIsObeyed) {
  const LoadedGroup arm(shipped("ur5"));
  moveit::core::RobotState state = arm.stateAt(kSixJoints);
  const auto other_elbow = [](auto*, const auto*, const double* joints) { return joints[2] > 0; };
  ASSERT_TRUE(state.setFromIK(arm.group(), arm.poseAt(kSixJoints), kTimeout, other_elbow));
  EXPECT_GT(state.getVariablePosition("elbow_joint"), 0);
}

TEST(ConsistencyLimits, BindEveryJoint) {
  for (const auto& [name, seed] : {std::pair("irb6640", kSixJoints), std::pair("panda", kSevenJoints)}) {
    const LoadedGroup arm(shipped(name));
    for (std::size_t i = 0; i < seed.size(); i++) {
      Values goal = seed;
      goal[i] += 0.2;
      const Pose pose = arm.poseAt(goal);
      Values limits(seed.size(), 0.001);
      limits[i] = 0.1;
      EXPECT_TRUE(search(arm, pose, seed, limits).empty()) << name << " joint " << i;
      limits[i] = 0.21;
      EXPECT_TRUE(reaches(arm, search(arm, pose, seed, limits), pose)) << name << " joint " << i;
    }
  }
}

TEST(ConsistencyLimits, BindWhatTheCallbackIsOffered) {
  const LoadedGroup arm(shipped("ur5"));
  EXPECT_EQ(Offers(arm, kSixJoints, kTimeout, refuse, Values(6, 0.1)).seen.size(), 1U);
}

TEST(Approximate, IsReturnedOnlyOnRequest) {
  Options approximate;
  approximate.return_approximate_solution = true;
  for (const auto& [name, seed] : {std::pair("ur5", kSixJoints), std::pair("panda", kSevenJoints)}) {
    const LoadedGroup arm(shipped(name));
    Pose pose = arm.poseAt(seed);
    EXPECT_TRUE(reaches(arm, search(arm, pose, seed, {}, approximate), pose));
    pose.position.x += 0.6;
    EXPECT_TRUE(search(arm, pose, seed).empty());
    const Values closest = search(arm, pose, seed, {}, approximate);
    ASSERT_FALSE(closest.empty()) << name;
    EXPECT_TRUE(arm.group()->satisfiesPositionBounds(closest.data()));
    EXPECT_LT(metresBetween(arm.poseAt(closest), pose), 0.6) << name;
  }
}

// Servo streams small steps with this option. A step that the near branch cannot make must not flip the arm.
TEST(Approximate, StaysInsideConsistencyLimits) {
  Options approximate;
  approximate.return_approximate_solution = true;
  const LoadedGroup arm(shipped("ur5"));
  Values goal = kSixJoints;
  goal[0] += 0.3;
  const Values closest = search(arm, arm.poseAt(goal), kSixJoints, Values(6, 0.1), approximate);
  ASSERT_FALSE(closest.empty());
  EXPECT_NEAR(closest[0], kSixJoints[0] + 0.1, 1e-6);
}

TEST(RedundantJoints, AreHeldAtTheSeedOnRequest) {
  LoadedGroup arm(shipped("panda"));
  std::vector<unsigned int> redundant;
  arm.solver().getRedundantJoints(redundant);
  ASSERT_EQ(redundant.size(), 1U);
  Options held;
  held.lock_redundant_joints = true;
  int solved_only_when_free = 0;
  for (int i = 0; i < 100; i++) {
    const Values goal = arm.randomJoints();
    const Pose pose = arm.poseAt(goal);
    Values seed = arm.randomJoints();
    const Values solution = search(arm, pose, seed, {}, held);
    solved_only_when_free += solution.empty() && !search(arm, pose, seed).empty() ? 1 : 0;
    EXPECT_TRUE(solution.empty() || solution[redundant[0]] == seed[redundant[0]]);
    seed[redundant[0]] = goal[redundant[0]];
    EXPECT_TRUE(reaches(arm, search(arm, pose, seed, {}, held), pose));
  }
  EXPECT_GT(solved_only_when_free, 0);
}

TEST(RedundantJoints, AreSampledOnRequest) {
  const LoadedGroup arm(shipped("panda"));
  const Pose pose = arm.poseAt(kSevenJoints);
  Options sampled;
  sampled.discretization_method = kinematics::DiscretizationMethods::ALL_DISCRETIZED;
  const auto solutions = allSolutions(arm, pose, kSevenJoints, sampled);
  EXPECT_GT(solutions.size(), 20U);
  for (const Values& solution : solutions) {
    EXPECT_TRUE(reaches(arm, solution, pose));
  }
}

Values cheapest(const LoadedGroup& arm, const Values& seed, const std::string& joint, double wanted,
                const moveit::core::GroupStateValidityCallbackFn& is_valid = {}) {
  const auto cost = [&](const Pose&, const moveit::core::RobotState& candidate, const auto*, const Values&) {
    return std::abs(candidate.getVariablePosition(joint) - wanted);
  };
  moveit::core::RobotState state = arm.stateAt(seed);
  EXPECT_TRUE(state.setFromIK(arm.group(), arm.poseAt(seed), kTimeout, is_valid, {}, cost));
  Values solution;
  state.copyJointGroupPositions(arm.group(), solution);
  EXPECT_TRUE(reaches(arm, solution, arm.poseAt(seed)));
  return solution;
}

TEST(CostFunction, RanksTheBranches) {
  const LoadedGroup arm(shipped("ur5"));
  for (const Values& branch : allSolutions(arm, arm.poseAt(kSixJoints), kSixJoints)) {
    EXPECT_LT(distance(cheapest(arm, kSixJoints, "wrist_1_joint", branch[3]), branch), 1e-9);
  }
  const auto other_elbow = [](auto*, const auto*, const double* joints) { return joints[2] > 0; };
  EXPECT_GT(cheapest(arm, kSixJoints, "elbow_joint", kSixJoints[2], other_elbow)[2], 0);
}

TEST(CostFunction, RanksTheSelfMotion) {
  EXPECT_NEAR(cheapest(LoadedGroup(shipped("panda")), kSevenJoints, "panda_joint3", -0.2)[2], -0.2, 0.1);
}

// What the plugin logs while it fails, at this level.
std::string logOfFailure(const LoadedGroup& arm, const Pose& pose, const Values& limits, rclcpp::Logger::Level level) {
  rclcpp::Logger logger = rclcpp::get_logger("eaik_ros.kinematics_plugin");
  logger.set_level(level);
  testing::internal::CaptureStderr();
  EXPECT_TRUE(search(arm, pose, kSixJoints, limits).empty());
  logger.set_level(rclcpp::Logger::Level::Unset);
  return testing::internal::GetCapturedStderr();
}

TEST(Failures, NameTheirCauseWhenAsked) {
  using Level = rclcpp::Logger::Level;
  const LoadedGroup arm(shipped("ur5"));
  Pose far = arm.poseAt(kSixJoints);
  far.position.x += 2;
  EXPECT_EQ(logOfFailure(arm, far, {}, Level::Info), "");
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "out of reach for 'tool0'", logOfFailure(arm, far, {}, Level::Debug));
  Values turned = kSixJoints;
  turned[0] += 0.5;
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "shoulder_pan_joint",
                      logOfFailure(arm, arm.poseAt(turned), Values(6, 0.1), Level::Debug));
}

TEST(Failures, PutTheirCauseInTheErrorCodeWhereItHasAMessage) {
  const LoadedGroup arm(shipped("ur5"));
  Values solution;
  MoveItErrorCodes code;
  Pose far = arm.poseAt(kSixJoints);
  far.position.x += 2;
  rclcpp::Logger logger = rclcpp::get_logger("eaik_ros.kinematics_plugin");
  logger.set_level(rclcpp::Logger::Level::Debug);
  EXPECT_FALSE(arm.solver().searchPositionIK(far, kSixJoints, kTimeout, solution, code));
  logger.set_level(rclcpp::Logger::Level::Unset);
  const std::string yaml = moveit_msgs::msg::to_yaml(code);
  if (yaml.find("message:") == std::string::npos) {
    GTEST_SKIP() << "this distribution's error code has no message";
  }
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "the nearest pose misses it by", yaml);
}

TEST(Requests, ThatAreMalformedFailAndLeaveThePluginServing) {
  const LoadedGroup arm(shipped("ur5"));
  const Pose pose = arm.poseAt(kSixJoints);
  Pose not_finite = pose;
  not_finite.position.y = NAN;
  EXPECT_TRUE(search(arm, not_finite, kSixJoints).empty());
  EXPECT_TRUE(search(arm, pose, kSevenJoints).empty());
  EXPECT_TRUE(search(arm, pose, Values(6, NAN)).empty());
  EXPECT_TRUE(search(arm, pose, kSixJoints, {0.1}).empty());
  EXPECT_TRUE(search(arm, pose, kSixJoints, Values(6, -1)).empty());
  std::vector<Pose> poses;
  EXPECT_FALSE(arm.solver().getPositionFK({"ghost"}, kSixJoints, poses));
  std::vector<Values> solutions;
  kinematics::KinematicsResult result;
  EXPECT_FALSE(arm.solver().getPositionIK({pose, pose}, kSixJoints, solutions, result, {}));
  EXPECT_EQ(result.kinematic_error, kinematics::KinematicErrors::MULTIPLE_TIPS_NOT_SUPPORTED);
  EXPECT_TRUE(reaches(arm, search(arm, pose, kSixJoints), pose));
}

TEST(Requests, FromSeveralThreadsGetTheirOwnAnswers) {
  LoadedGroup arm(shipped("panda"));
  std::vector<std::future<void>> threads(4);
  for (auto& thread : threads) {
    thread = std::async(std::launch::async, [&arm, joints = arm.randomJoints()] {
      const Pose pose = arm.poseAt(joints);
      for (int i = 0; i < 5000; i++) {
        ASSERT_LT(distance(search(arm, pose, joints), joints), 1e-6);
      }
    });
  }
  for (auto& thread : threads) {
    thread.get();
  }
}

}  // namespace
