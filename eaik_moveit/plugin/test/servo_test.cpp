// Jogs as MoveIt Servo makes them: it asks for the tip's pose plus a step, and moves by `solution - current`.
#include <random>

#include "checks.hpp"

namespace {

constexpr double kPeriod = 0.01;
constexpr double kStep = 0.003;

Values servoCall(const LoadedGroup& arm, const Pose& next, const Values& current) {
  Values solution;
  MoveItErrorCodes code;
  Options options;
  options.return_approximate_solution = true;
  EXPECT_TRUE(arm.solver().searchPositionIK(next, current, kPeriod / 2, solution, code, options));
  return solution;
}

Pose movedBy(Pose pose, const Eigen::Vector3d& step) {
  pose.position.x += step.x();
  pose.position.y += step.y();
  pose.position.z += step.z();
  return pose;
}

Values between(const Values& from, const Values& to, double share) {
  Values joints = from;
  for (std::size_t i = 0; i < joints.size(); i++) {
    joints[i] += share * (to.at(i) - from[i]);
  }
  return joints;
}

// Servo would slow down near a singularity, and stop short of a limit. This goes on at full speed into both.
struct Jog {
  Jog(const LoadedGroup& arm, Values joints, const Eigen::Vector3d& step, int cycles) {
    Pose pose = arm.poseAt(joints);
    for (int cycle = 0; cycle < cycles && !testing::Test::HasFailure(); cycle++) {
      const Pose next = movedBy(pose, step);
      const Values solution = servoCall(arm, next, joints);
      if (solution.empty()) {
        return;
      }
      SCOPED_TRACE(testing::PrintToString(joints) + " -> " + testing::PrintToString(solution));
      EXPECT_TRUE(arm.group()->satisfiesPositionBounds(solution.data()));
      // The arm takes the straight joint line. On the way to another branch, that throws the tip far off.
      EXPECT_LT(metresBetween(arm.poseAt(between(joints, solution, 0.5)), pose), 3 * kStep);
      pose = arm.poseAt(joints = solution);
      EXPECT_LT(metresBetween(pose, next), 1.5 * kStep);
      EXPECT_LT(radiansBetween(pose, next), 0.02);
      (metresBetween(pose, next) < 1e-9 ? exact : blocked)++;
    }
  }

  int exact = 0;
  int blocked = 0;
};

TEST(Servo, AStepThatTheSeedsBranchCannotMakeDoesNotJump) {
  const LoadedGroup arm(shipped("ur5"));
  const Values seed{0.2598, 0.0744, -0.1595, -1.0903, 2.3902, 0.8967};
  const Pose next = movedBy(arm.poseAt(seed), {kStep, 0, 0});
  ASSERT_GT(distance(search(arm, next, seed), seed), 1) << "only another branch reaches it";
  EXPECT_LT(distance(servoCall(arm, next, seed), seed), 0.5);
}

TEST(Servo, LongJogsIntoSingularitiesAndLimitsStayOnTheirBranch) {
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  for (const char* name : {"ur5", "irb6640", "panda"}) {
    SCOPED_TRACE(name);
    LoadedGroup arm(shipped(name));
    int exact = 0;
    int blocked = 0;
    for (int i = 0; i < 40; i++) {
      const Eigen::Vector3d direction{normal(random), normal(random), normal(random)};
      const Jog jog(arm, arm.randomJoints(), kStep * direction.normalized(), 400);
      exact += jog.exact;
      blocked += jog.blocked;
    }
    EXPECT_GT(exact, 2000);
    EXPECT_GT(blocked, 1000);
  }
}

TEST(Servo, AJogBelowTheToleranceStillMoves) {
  for (const auto& [name, seed] : {std::pair("ur5", kSixJoints), std::pair("panda", kSevenJoints)}) {
    const LoadedGroup arm(shipped(name));
    const Pose next = movedBy(arm.poseAt(seed), {0, 0, 2e-6});
    EXPECT_TRUE(reaches(arm, servoCall(arm, next, seed), next)) << name;
  }
}

TEST(Servo, ARankDoesNotMoveAnArmThatStandsStill) {
  const LoadedGroup arm(shipped("panda").with("rank: limits"));
  EXPECT_LT(distance(servoCall(arm, arm.poseAt(kSevenJoints), kSevenJoints), kSevenJoints), 1e-9);
}

// A driver may report a joint a hair beyond its limit.
TEST(Servo, AJogLeadsAwayFromALimit) {
  const LoadedGroup arm(shipped("panda"));
  Values seed = kSevenJoints;
  seed[0] = 2.8973 + 1e-4;
  Values inside = seed;
  inside[0] -= 0.005;
  const Values solution = servoCall(arm, arm.poseAt(inside), seed);
  EXPECT_TRUE(reaches(arm, solution, arm.poseAt(inside)));
  EXPECT_LT(distance(solution, seed), 0.05);
}

}  // namespace
