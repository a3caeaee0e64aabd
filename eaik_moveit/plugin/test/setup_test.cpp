// What the plugin takes from the RobotModel and from kinematics.yaml, and what it refuses.
#include <fstream>

#include "checks.hpp"

namespace {

// Why initialize fails, as logged.
std::string refusal(const Description& description) {
  testing::internal::CaptureStderr();
  EXPECT_FALSE(LoadedGroup(description).isServed());
  return testing::internal::GetCapturedStderr();
}

#define EXPECT_REFUSED(description, reason) EXPECT_PRED_FORMAT2(testing::IsSubstring, reason, refusal(description))

std::string joint(const std::string& name, const std::string& type, const std::string& parent,
                  const std::string& rest) {
  return "<link name='" + name + "_link'/><joint name='" + name + "' type='" + type + "'><parent link='" + parent +
         "_link'/><child link='" + name + "_link'/><origin xyz='0.3 0 0.1'/>" + rest +
         "<limit lower='-2' upper='2' effort='1' velocity='1'/></joint>";
}

// A palletiser, whose wrist keeps level by following the elbow, with a side branch and a planar joint.
const std::string kPalletiser =
    "<robot name='palletiser'><link name='base_link'/>" + joint("lift", "prismatic", "base", "<axis xyz='0 0 1'/>") +
    joint("turn", "continuous", "lift", "<axis xyz='0 0 1'/>") +
    joint("elbow", "revolute", "turn", "<axis xyz='0 1 0'/>") +
    joint("level", "revolute", "elbow", "<axis xyz='0 1 0'/><mimic joint='elbow' multiplier='-1' offset='0.1'/>") +
    joint("tool", "fixed", "level", "") + joint("side", "revolute", "lift", "<axis xyz='1 0 0'/>") +
    joint("table", "planar", "side", "<axis xyz='0 0 1'/>") + "</robot>";

TEST(Model, MimicJointsFollow) {
  LoadedGroup arm(custom(kPalletiser, "<chain base_link='base_link' tip_link='tool_link'/>"));
  ASSERT_TRUE(arm.isServed());
  EXPECT_EQ(arm.solver().getJointNames(), arm.group()->getVariableNames());
  for (int i = 0; i < 100; i++) {
    const Pose pose = arm.poseAt(arm.randomJoints());
    const Values solution = search(arm, pose, {0, 0, 0, 0.1});
    ASSERT_TRUE(reaches(arm, solution, pose));
    ASSERT_NEAR(solution[3], 0.1 - solution[2], 1e-12);
  }
  const Pose raised = arm.poseAt({0, 0, 0.5, -0.4});
  EXPECT_TRUE(search(arm, raised, {0, 0, 0, 0.1}, {0.01, 1, 1, 0.4}).empty());
  EXPECT_TRUE(reaches(arm, search(arm, raised, {0, 0, 0, 0.1}, {0.01, 1, 1, 0.6}), raised));
}

TEST(Model, OverriddenLimitsHold) {
  const LoadedGroup arm(shipped("ur5"), [](moveit::core::RobotModel& model) {
    moveit_msgs::msg::JointLimits elbow_up;
    elbow_up.set__joint_name("elbow_joint").set__has_position_limits(true).set__min_position(0).set__max_position(3);
    model.getJointModel("elbow_joint")->setVariableBounds({elbow_up});
  });
  const auto solutions = allSolutions(arm, arm.poseAt(kSixJoints), kSixJoints);
  ASSERT_FALSE(solutions.empty());
  for (const Values& solution : solutions) {
    EXPECT_GE(solution[2], 0);
  }
}

TEST(Model, AGroupMayStartInsideTheArm) {
  const LoadedGroup arm(custom(shipped("ur5").urdf, "<chain base_link='forearm_link' tip_link='tool0'/>"));
  EXPECT_LT(distance(search(arm, arm.poseAt({0.1, 0.2, 0.3}), {0, 0, 0}), {0.1, 0.2, 0.3}), 1e-9);
}

TEST(Model, AGroupThatCannotBeServedIsExplained) {
  EXPECT_REFUSED(custom(kPalletiser, "<joint name='lift'/><joint name='elbow'/>"), "leaves out joint 'turn'");
  EXPECT_REFUSED(custom(kPalletiser, "<joint name='lift'/><joint name='turn'/><joint name='side'/>"), "not a chain");
  EXPECT_REFUSED(custom(kPalletiser, "<joint name='side'/><joint name='table'/>"), "joint 'table' is Planar");
  EXPECT_REFUSED(custom(kPalletiser, "<joint name='level'/>"), "mimics 'elbow'");
  EXPECT_REFUSED(custom(kPalletiser, "<joint name='tool'/>"), "joint");
}

TEST(Parameters, LockAJoint) {
  const LoadedGroup arm(shipped("panda").with("locked_joints: {panda_joint7: 1}"));
  Values goal = kSevenJoints;
  goal[6] = 1;
  const Values solution = search(arm, arm.poseAt(goal), kSevenJoints);
  EXPECT_LT(distance(solution, goal), 1e-9);
  EXPECT_EQ(solution.at(6), 1);
}

TEST(Parameters, NameTheFreeJoint) {
  for (const unsigned int index : {0U, 2U, 6U}) {
    const LoadedGroup arm(shipped("panda").with("free_joint: panda_joint" + std::to_string(index + 1)));
    std::vector<unsigned int> redundant;
    arm.solver().getRedundantJoints(redundant);
    EXPECT_EQ(redundant, std::vector{index});
    const Pose pose = arm.poseAt({0.35, 0.65, -0.65, -1.45, 0.95, 1.15, 0.55});
    EXPECT_TRUE(reaches(arm, search(arm, pose, kSevenJoints), pose));
  }
}

TEST(Parameters, AskForThePositionAlone) {
  for (const char* line : {"goal: position", "position_only_ik: true"}) {
    const LoadedGroup arm(shipped("ur5").with(line));
    Pose pose = arm.poseAt(kSixJoints);
    pose.orientation = geometry_msgs::msg::Quaternion();
    EXPECT_LT(distance(search(arm, pose, kSixJoints), kSixJoints), 1e-6);
    pose.position.z += 0.1;
    EXPECT_LT(metresBetween(arm.poseAt(search(arm, pose, kSixJoints)), pose), 1e-9);
  }
}

TEST(Parameters, AllowATolerance) {
  const Description five = custom(shipped("ur5").urdf, "<chain base_link='base_link' tip_link='wrist_2_link'/>");
  const Values joints{0.3, 0.6, -0.7, -1.4, 0.9};
  const LoadedGroup exact(five);
  const LoadedGroup tolerant(five.with("position_tolerance: 0.001").with("orientation_tolerance: 0.001"));
  Pose pose = exact.poseAt(joints);
  pose.position.y += 0.0005;
  EXPECT_TRUE(search(exact, pose, joints).empty());
  const Values solution = search(tolerant, pose, joints);
  ASSERT_FALSE(solution.empty());
  EXPECT_LE(metresBetween(exact.poseAt(solution), pose), 0.001);
  EXPECT_LE(radiansBetween(exact.poseAt(solution), pose), 0.001);
  pose.position.y += 0.05;
  EXPECT_TRUE(search(tolerant, pose, joints).empty());
}

TEST(Parameters, WeighTheJoints) {
  const LoadedGroup even(shipped("ur5"));
  const LoadedGroup stiff_elbow(shipped("ur5").with("joint_weights: {elbow_joint: 1000}"));
  Values seed = kSixJoints;
  seed[2] = 0.1;
  EXPECT_LT(search(even, even.poseAt(kSixJoints), seed).at(2), 0);
  EXPECT_GT(search(stiff_elbow, even.poseAt(kSixJoints), seed).at(2), 0);
}

TEST(Parameters, ChooseAPosture) {
  const LoadedGroup any(shipped("ur5"));
  const Pose pose = any.poseAt(kSixJoints);
  const auto flipped = allSolutions(LoadedGroup(shipped("ur5").with("posture: flip")), pose, kSixJoints);
  ASSERT_FALSE(flipped.empty());
  for (const Values& solution : flipped) {
    EXPECT_LT(std::sin(solution[4]), 0);
  }
  const auto kept = allSolutions(LoadedGroup(shipped("ur5").with("posture: seed")), pose, kSixJoints);
  ASSERT_EQ(kept.size(), 1U);
  EXPECT_LT(distance(kept[0], kSixJoints), 1e-9);
}

TEST(Parameters, RankByManipulability) {
  const LoadedGroup arm(shipped("ur5").with("rank: manipulability"));
  const auto manipulability = [&](const Values& joints) {
    return std::abs(arm.stateAt(joints).getJacobian(arm.group()).determinant());
  };
  const Pose pose = arm.poseAt(kSixJoints);
  const double best = manipulability(search(arm, pose, kSixJoints));
  EXPECT_GT(best, manipulability(kSixJoints) + 1e-6);
  for (const Values& solution : allSolutions(arm, pose, kSixJoints)) {
    EXPECT_LE(manipulability(solution), best + 1e-9);
  }
}

// RViz rounds a marker's pose. At a singularity that puts the exact solutions far from the seed, or out of reach.
TEST(Parameters, AsShippedKeepTheArmStillForItsOwnRoundedPose) {
  const std::pair<const char*, Values> singular[] = {{"ur5", {0.3, -0.6, 0, -1.4, 0, 1.1}},
                                                     {"irb6640", {0.3, 0.6, -0.7, -1.4, 0, 1.1}},
                                                     {"panda", {0.3, 0, -0.7, -1.4, 0, 1.1, 2.8973}}};
  for (const auto& [name, seed] : singular) {
    const LoadedGroup arm(shipped(name));
    Pose pose = arm.poseAt(seed);
    auto& q = pose.orientation;
    for (double* value : {&pose.position.x, &pose.position.y, &pose.position.z, &q.x, &q.y, &q.z, &q.w}) {
      *value = std::round(*value * 1e6) / 1e6;
    }
    const Values solution = search(arm, pose, seed);
    ASSERT_FALSE(solution.empty()) << name;
    EXPECT_LT(distance(solution, seed), 0.02) << name;
  }
}

TEST(Parameters, ThatAreWrongAreExplained) {
  const Description panda = shipped("panda");
  EXPECT_REFUSED(panda.with("locked_joints: {panda_joint9: 0}"), "no joint 'panda_joint9'");
  EXPECT_REFUSED(panda.with("locked_joints: {panda_joint7: 9}"), "outside its limits");
  EXPECT_REFUSED(panda.with("locked_joints: [panda_joint7]"), "must map joint names to numbers");
  EXPECT_REFUSED(panda.with("joint_weights: {ghost: 2}"), "'ghost'");
  EXPECT_REFUSED(panda.with("joint_weights: {panda_joint1: -2}"), "eight");
  EXPECT_REFUSED(panda.with("free_joint: ghost"), "'ghost'");
  EXPECT_REFUSED(panda.with("goal: near"), "not 'near'");
  EXPECT_REFUSED(panda.with("position_only_ik: 1"), "must be true or false");
  EXPECT_REFUSED(panda.with("position_tolerance: small"), "must be a number");
  EXPECT_REFUSED(panda.with("position_tolerance: -1"), "olerance");
  EXPECT_REFUSED(panda.with("posture: sideways"), "sideways");
  EXPECT_REFUSED(panda.with("posture: [up]"), "must be text");
  EXPECT_REFUSED(panda.with("rank: speed"), "speed");
  EXPECT_REFUSED(panda.with("rank: clearance"), "planning scene");
  EXPECT_REFUSED(panda.with("tool: [0.0, 0.0, 0.1, 0.0, 0.0, 0.0]"), "add a fixed link");
}

TEST(Parameters, ThatAreUnknownGetAWarning) {
  testing::internal::CaptureStderr();
  EXPECT_TRUE(LoadedGroup(shipped("panda").with("locked_joint: {panda_joint7: 0}")).isServed());
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "ignores 'locked_joint.panda_joint7'",
                      testing::internal::GetCapturedStderr());
}

bool isMapped(const std::string& library) {
  std::ostringstream maps;
  maps << std::ifstream("/proc/self/maps").rdbuf();
  return maps.str().find(library) != std::string::npos;
}

TEST(Pluginlib, MayCloseThePluginAndOpenItAgain) {
  for (int i = 0; i < 10; i++) {
    const LoadedGroup arm(shipped("ur5"));
    EXPECT_LT(distance(search(arm, arm.poseAt(kSixJoints), kSixJoints), kSixJoints), 1e-9);
  }
  EXPECT_TRUE(isMapped("libeaik.so"));
}

}  // namespace
