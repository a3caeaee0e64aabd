/* Options by name. Each gives the answer of its field of eaik_options, or of its own function, and not the default. */
#include <math.h>

#include "arms.h"

enum { MUCH_ROOM = 4096 };

typedef struct {
  eaik_status status;
  size_t count;
  double q[MUCH_ROOM];
} Answer;

static const eaik_pose NEAR = {{0.3, 0.2, 0.4}, {0, 1, 0, 0}};
static const eaik_pose FAR = {{3, 0, 0}, {0, 1, 0, 0}};
static const double ON = 1;

static Answer answer(const eaik_solver* solver, const eaik_pose* pose, const eaik_options* options) {
  Answer found = {0};
  found.status =
      eaik_solve(solver, pose, REGULAR_Q, eaik_joint_count(solver), options, found.q, MUCH_ROOM, &found.count);
  CHECK(found.status >= 0);
  return found;
}

static bool agree(Answer a, Answer b) {
  return a.status == b.status && a.count == b.count && distance(a.q, b.q, MUCH_ROOM) == 0;
}

static eaik_solver* with_number(const eaik_solver* solver, const char* name, double value) {
  return eaik_with_option_numbers(solver, name, &value, 1);
}

static void check_like_field(const eaik_solver* plain, eaik_solver* named, eaik_pose pose, eaik_options field) {
  const Answer expected = answer(plain, &pose, &field);
  CHECK(!agree(answer(plain, &pose, NULL), expected));
  CHECK(agree(answer(made(named), &pose, NULL), expected));
  CHECK(agree(answer(named, &pose, &(eaik_options){0}), expected));
  eaik_destroy(named);
}

TEST(a_goal_is_named) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  const char* names[] = {"position", "Orientation", "tool_axis"};
  for (int i = 0; i < 3; i++) {
    check_like_field(ur5, eaik_with_option_text(ur5, "goal", names[i]), NEAR, (eaik_options){.goal = i + 1});
  }
}

TEST(a_switch_goes_on_and_off) {
  const eaik_solver* arm = made(eaik_with_limits(shipped("ur5.urdf"), "elbow_joint", 0, 3));
  const char* names[] = {"nearest_only", "ignore_limits", "all_turns", "approximate"};
  for (int bit = 0; bit < 4; bit++) {
    const eaik_options field = {.flags = 1U << bit};
    const eaik_pose pose = field.flags == EAIK_APPROXIMATE ? FAR : NEAR;
    const eaik_solver* off = made(with_number(with_number(arm, names[bit], 1), names[bit], 0));
    check_like_field(off, with_number(arm, names[bit], 1), pose, field);
  }
}

TEST(tolerances_are_named) {
  const eaik_joint joint = {"hinge", EAIK_REVOLUTE, {{0, 0, 0}, {0, 0, 0, 1}}, {0, 0, 1}, -1, 1, NULL, 0, 0};
  const eaik_solver* hinge = made(eaik_create_from_joints(&joint, 1));
  check_like_field(hinge, with_number(hinge, "position_tolerance", 0.01), (eaik_pose){{0.005, 0, 0}, {0, 0, 0, 1}},
                   (eaik_options){.position_tolerance = 0.01});
  check_like_field(hinge, with_number(hinge, "rotation_tolerance", 0.01), (eaik_pose){{0, 0, 0}, {0.002, 0, 0, 1}},
                   (eaik_options){.orientation_tolerance = 0.01});
}

TEST(numbers_per_joint_are_copied) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  const double weights[] = {0, 0, 0, 0, 0, 1};
  const double max_motion[] = {INFINITY, 9, 9, 9, 1, 9};
  double given[6];
  memcpy(given, weights, sizeof given);
  eaik_solver* weighted = eaik_with_option_numbers(ur5, "weights", given, 6);
  given[0] = NAN;
  check_like_field(ur5, weighted, NEAR, (eaik_options){.weights = weights});
  check_like_field(ur5, eaik_with_option_numbers(ur5, "max_motion", max_motion, 6), NEAR,
                   (eaik_options){.max_motion = max_motion});
}

TEST(a_redundant_arm_has_its_options) {
  const eaik_solver* panda = shipped("panda.urdf");
  check_like_field(panda, eaik_with_option_text(panda, "free_joint", "panda_joint7"), NEAR,
                   (eaik_options){.free_joint = "panda_joint7"});
  check_like_field(panda, with_number(panda, "self_motion_samples", 20), NEAR,
                   (eaik_options){.self_motion_samples = 20});
  CHECK(answer(made(with_number(panda, "timeout", 0)), &NEAR, NULL).count < answer(panda, &NEAR, NULL).count);
}

TEST(options_add_up_and_a_field_outranks_them) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  const eaik_solver* nearest = made(eaik_with_option_numbers(ur5, "nearest_only", &ON, 1));
  const eaik_solver* turning = made(eaik_with_option_text(nearest, "goal", "orientation"));
  const eaik_solver* arm = made(eaik_lock(turning, "elbow_joint", 1));
  const Answer turned = answer(arm, &FAR, NULL);
  CHECK(turned.status == EAIK_OK && turned.count == 1);
  CHECK(answer(arm, &FAR, &(eaik_options){.goal = EAIK_GOAL_POSITION}).status == EAIK_OUT_OF_REACH);
  double q[6];
  eaik_outcome outcome;
  CHECK(eaik_solve_batch(nearest, &NEAR, 1, NULL, 0, NULL, q, 6, &outcome) == EAIK_OK && reaches(ur5, q, &NEAR));
}

TEST(a_bad_option_is_named_with_its_fault) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  FAILS(eaik_with_option_text(NULL, "goal", "pose"), NULL, "solver is NULL");
  FAILS(with_number(NULL, "local", 1), NULL, "solver is NULL");
  FAILS(eaik_with_option_text(ur5, NULL, "pose"), NULL, "name is NULL");
  FAILS(eaik_with_option_text(ur5, "goal", NULL), NULL, "goal is NULL");
  FAILS(eaik_with_option_numbers(ur5, "weights", NULL, 6), NULL, "weights is NULL");
  FAILS(eaik_with_option_text(ur5, "gaol", "pose"), NULL, "no option 'gaol'; did you mean 'goal'?");
  FAILS(eaik_with_option_text(ur5, "goal", "point"), NULL, "goal is 'point'; choose from pose,");
  FAILS(eaik_with_option_text(ur5, "timeout", "1"), NULL, "timeout takes a number, not the text '1'");
  FAILS(with_number(ur5, "goal", 1), NULL, "goal takes text");
  FAILS(with_number(ur5, "weights", 1), NULL, "weights has 1 values, but the chain has 6 joints");
  FAILS(eaik_with_option_numbers(ur5, "local", NULL, 0), NULL, "local has 0 values, but takes one");
  FAILS(with_number(ur5, "local", 2), NULL, "local is 2; it must be 0 or 1");
  FAILS(with_number(ur5, "timeout", NAN), NULL, "timeout is NaN");
  FAILS(with_number(ur5, "position_tolerance", INFINITY), NULL, "must be a finite number");
  FAILS(with_number(ur5, "self_motion_samples", 1.5), NULL, "whole number from 0 to 10000");
  FAILS(eaik_with_option_numbers(ur5, "max_motion", (double[]){1, 1, -1, 1, 1, 1}, 6), NULL,
        "max_motion is -1 for joint 'elbow_joint'; it must not be negative");
}

TEST(three_options_have_functions_of_their_own) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  const eaik_solver* pairs[][2] = {
      {eaik_with_option_text(ur5, "posture", "front,up"), eaik_with_posture(ur5, "front,up")},
      {eaik_with_option_text(ur5, "rank", "limits"), eaik_with_rank(ur5, "limits")},
      {with_number(ur5, "local", 1), eaik_with_local_steps(ur5)}};
  const eaik_pose pose = pose_at(ur5, REGULAR_Q);
  for (int i = 0; i < 3; i++) {
    CHECK(agree(answer(pairs[i][0], &pose, NULL), answer(pairs[i][1], &pose, NULL)));
    CHECK(!agree(answer(pairs[i][0], &pose, NULL), answer(ur5, &pose, NULL)));
  }
}
