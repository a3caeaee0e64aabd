/* Robots and poses as people have them. */
#include <math.h>

#include "arms.h"

static bool is_same(eaik_pose a, eaik_pose b) {
  double dot = 0;
  for (int i = 0; i < 4; i++) {
    dot += a.orientation[i] * b.orientation[i];
  }
  return distance(a.position, b.position, 3) < 1e-12 && fabs(fabs(dot) - 1) < 1e-9;
}

TEST(a_file_may_be_urdf_or_mjcf) {
  check_round_trips(made(eaik_create_from_file(CONFIG_DIR "/ur5.urdf", NULL, NULL)), 5, 1);
  const char* path = write_file("pendulum.xml",
                                "<mujoco><worldbody><body name='rod' pos='0 0 1'><joint name='swing' axis='0 0 1'/>"
                                "<site name='bob' pos='2 0 0'/></body></worldbody></mujoco>");
  const eaik_pose bob = pose_at(made(eaik_create_from_file(path, NULL, "bob")), (double[]){M_PI_2});
  CHECK(is_same(bob, (eaik_pose){{0, 2, 1}, {0, 0, M_SQRT1_2, M_SQRT1_2}}));
  FAILS(eaik_create_from_file("absent.urdf", NULL, NULL), NULL, "absent.urdf");
  FAILS(eaik_create_from_file(NULL, NULL, NULL), NULL, "path is NULL");
}

TEST(warnings_are_handed_on) {
  const char* urdf =
      "<robot name='r'><link name='a'/><link name='b'/><joint name='j' type='continuous'>"
      "<parent link='a'/><child link='b'/><origin xzy='1 0 0'/></joint></robot>";
  const eaik_solver* solver = made(eaik_create_from_urdf(urdf, NULL, NULL));
  CHECK(eaik_warning_count(solver) == 1 && strstr(eaik_warning(solver, 0), "xzy"));
  FAILS(eaik_warning(solver, 1), NULL, "no warning 1");
  CHECK(eaik_warning_count(shipped("ur5.urdf")) == 0);
}

TEST(each_form_gives_the_same_pose) {
  const eaik_pose expected = {{1, 2, 3}, {0, 0, sin(0.25), cos(0.25)}};
  const double rounded[16] = {0.8776, -0.4794, 0, 1, 0.4794, 0.8776, 0, 2, 0, 0, 1, 3, 0, 0, 0, 1};
  eaik_pose pose;
  CHECK(eaik_pose_from_matrix(rounded, 16, &pose) == EAIK_OK && is_same(pose, expected));
  CHECK(eaik_pose_from_matrix(rounded, 12, &pose) == EAIK_OK && is_same(pose, expected));
  CHECK(eaik_pose_from_rotvec((double[]){1, 2, 3, 0, 0, 0.5}, &pose) == EAIK_OK && is_same(pose, expected));
  CHECK(eaik_pose_from_rpy((double[]){0, 0, 0, M_PI_2, 0, M_PI_2}, &pose) == EAIK_OK);
  CHECK(is_same(pose, (eaik_pose){{0, 0, 0}, {0.5, 0.5, 0.5, 0.5}}));
}

TEST(a_bad_form_is_explained) {
  const double mirrored[12] = {-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0};
  eaik_pose pose;
  FAILS(eaik_pose_from_matrix(mirrored, 12, &pose), EAIK_BAD_INPUT, "mirror");
  FAILS(eaik_pose_from_matrix(mirrored, 9, &pose), EAIK_BAD_INPUT, "9");
  FAILS(eaik_pose_from_rotvec((double[]){0, 0, 0, NAN, 0, 0}, &pose), EAIK_BAD_INPUT, "not finite");
  FAILS(eaik_pose_from_rpy(NULL, &pose), EAIK_BAD_INPUT, "xyz_rpy is NULL");
  FAILS(eaik_pose_from_rpy(mirrored, NULL), EAIK_BAD_INPUT, "pose is NULL");
}

TEST(a_tool_and_a_work_frame_move_the_poses) {
  const eaik_joint hinge = {"hinge", EAIK_CONTINUOUS, {{0, 0, 0}, {0, 0, 0, 1}}, {0, 0, 1}, 0, 0, NULL, 0, 0};
  const eaik_pose tool = {{0.5, 0, 0}, {0, 0, 0, 1}};
  const eaik_pose table = {{0, 0, 1}, {0, 0, M_SQRT1_2, M_SQRT1_2}};
  const eaik_solver* with_tool = made(eaik_with_tool(eaik_create_from_joints(&hinge, 1), &tool));
  const eaik_pose tip = pose_at(made(eaik_in_frame(with_tool, &table)), (double[]){M_PI_2});
  CHECK(is_same(tip, (eaik_pose){{0.5, 0, -1}, {0, 0, 0, 1}}));
  check_round_trips(made(eaik_in_frame(eaik_with_tool(shipped("ur5.urdf"), &tool), &table)), 50, 1);
  FAILS(eaik_with_tool(with_tool, NULL), NULL, "tool is NULL");
  FAILS(eaik_in_frame(with_tool, &(eaik_pose){{0, 0, 0}, {0, 0, 0, 0}}), NULL, "quaternion");
}
