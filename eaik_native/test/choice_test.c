/* Which solutions come back, and why none does: postures, ranks, local steps, paths and reasons. */
#include <math.h>
#include <stdlib.h>

#include "arms.h"

enum { POSES = 20 };

static double solutions[ROOM];
static size_t count;

static eaik_status solve(const eaik_solver* solver, eaik_pose pose, const double* seed, const eaik_options* options) {
  return eaik_solve(solver, &pose, seed, eaik_joint_count(solver), options, solutions, ROOM, &count);
}

static eaik_solver* hinge_within(double limit) {
  const eaik_joint hinge = {"hinge", EAIK_REVOLUTE, {{0, 0, 0}, {0, 0, 0, 1}}, {0, 0, 1}, -limit, limit, NULL, 0, 0};
  return made(eaik_create_from_joints(&hinge, 1));
}

TEST(a_failure_has_a_reason_and_a_success_has_none) {
  CHECK(*eaik_last_reason() == '\0');
  const eaik_solver* hinge = hinge_within(1);
  CHECK(solve(hinge, pose_at(hinge, (double[]){1.25}), (double[]){0}, NULL) == EAIK_OUTSIDE_LIMITS);
  CHECK(strstr(eaik_last_reason(), "hinge") && strstr(eaik_last_reason(), "0.25"));
  CHECK(solve(hinge, (eaik_pose){{0.75, 0, 0}, {0, 0, 0, 1}}, (double[]){0}, NULL) == EAIK_OUT_OF_REACH);
  CHECK(strstr(eaik_last_reason(), "0.75"));
  CHECK(solve(hinge, pose_at(hinge, (double[]){0.5}), (double[]){0}, NULL) == EAIK_OK && *eaik_last_reason() == '\0');
}

TEST(a_reason_outlives_the_arguments_and_the_solver) {
  eaik_solver* hinge = hinge_within(3);
  double seed[] = {0};
  double max_motion[] = {0.5};
  const eaik_options options = {.max_motion = max_motion};
  CHECK(solve(hinge, pose_at(hinge, (double[]){1.25}), seed, &options) == EAIK_OUTSIDE_LIMITS);
  seed[0] = max_motion[0] = NAN;
  eaik_destroy(hinge);
  CHECK(strstr(eaik_last_reason(), "hinge") && strstr(eaik_last_reason(), "0.75"));
}

TEST(each_posture_picks_its_own_branch) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  const eaik_pose pose = {{0.3, 0.2, 0.4}, {0, 1, 0, 0}};
  double all[ROOM];
  CHECK(solve(ur5, pose, REGULAR_Q, NULL) == EAIK_OK && count == 8);
  memcpy(all, solutions, sizeof all);
  const eaik_solver* keeping = made(eaik_with_posture(ur5, "seed"));
  for (size_t i = 0; i < 8; i++) {
    const eaik_solver* picking = made(eaik_with_posture(ur5, eaik_posture(ur5, &all[6 * i], 6)));
    CHECK(solve(picking, pose, REGULAR_Q, NULL) == EAIK_OK && count == 1 && distance(solutions, &all[6 * i], 6) < 1e-9);
    CHECK(solve(keeping, pose, &all[6 * i], &(eaik_options){0}) == EAIK_OK && count == 1);
  }
  CHECK(solve(ur5, pose, REGULAR_Q, &(eaik_options){0}) == EAIK_OK && count == 8);
  CHECK(strcmp(eaik_posture(ur5, (double[]){0, -1, 1, 0, 1, 0}, 6), "front,up,noflip") == 0);
  CHECK(*eaik_posture(hinge_within(1), (double[]){0}, 1) == '\0');
  FAILS(eaik_posture(ur5, REGULAR_Q, 5), NULL, "5 values");
  FAILS(eaik_with_posture(ur5, "up,down"), NULL, "both");
}

TEST(a_rank_orders_the_solutions) {
  const eaik_joint joints[] = {{"shoulder", EAIK_REVOLUTE, {{0, 0, 0}, {0, 0, 0, 1}}, {0, 0, 1}, -3, 3, NULL, 0, 0},
                               {"elbow", EAIK_REVOLUTE, {{1, 0, 0}, {0, 0, 0, 1}}, {0, 0, 1}, -3, 1.1, NULL, 0, 0},
                               {"tool", EAIK_FIXED, {{1, 0, 0}, {0, 0, 0, 1}}, {0, 0, 0}, 0, 0, NULL, 0, 0}};
  const eaik_solver* arm = made(eaik_create_from_joints(joints, 3));
  const double near_limit[] = {0, 1};
  const eaik_options position = {.goal = EAIK_GOAL_POSITION};
  const eaik_pose pose = pose_at(arm, near_limit);
  CHECK(solve(arm, pose, near_limit, &position) == EAIK_OK && count == 2 && solutions[1] > 0);
  CHECK(solve(made(eaik_with_rank(arm, "limits")), pose, near_limit, &position) == EAIK_OK && solutions[1] < 0);
  FAILS(eaik_with_rank(arm, "speed"), NULL, "speed");
}

TEST(a_local_step_does_not_change_branch) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  const eaik_solver* local = made(eaik_with_local_steps(ur5));
  const double seed[] = {0.2598, 0.0744, -0.1595, -1.0903, 2.3902, 0.8967};
  eaik_pose next = pose_at(ur5, seed);
  next.position[0] += 0.003;
  CHECK(solve(ur5, next, seed, NULL) == EAIK_OK && distance(solutions, seed, 6) > 1);
  CHECK(solve(local, next, seed, NULL) > 0 && count == 0);
  CHECK(solve(local, next, seed, &(eaik_options){.flags = EAIK_APPROXIMATE}) > 0 && count > 0);
  CHECK(distance(solutions, seed, 6) < 0.5);
}

/* Steps of 3 mm along a line, on past the arm's reach. Midway between two answers, a jump throws the tip far off. */
static void check_jog(const eaik_solver* local, unsigned* random_seed) {
  const size_t n = eaik_joint_count(local);
  const int axis = rand_r(random_seed) % 3;
  const double step = rand_r(random_seed) % 2 ? 0.003 : -0.003;
  double q[MOST_JOINTS] = {0};
  for (size_t i = 0; i < n; i++) {
    q[i] = REGULAR_Q[i] + (double)rand_r(random_seed) / RAND_MAX - 0.5;
  }
  for (int cycle = 0; cycle < 500; cycle++) {
    const eaik_pose here = pose_at(local, q);
    eaik_pose next = here;
    next.position[axis] += step;
    CHECK(solve(local, next, q, &(eaik_options){.flags = EAIK_APPROXIMATE | EAIK_NEAREST_ONLY}) >= 0 && count == 1);
    for (size_t i = 0; i < n; i++) {
      q[i] = (q[i] + solutions[i]) / 2;
    }
    const eaik_pose midway = pose_at(local, q);
    CHECK(distance(midway.position, here.position, 3) < 0.015);
    memcpy(q, solutions, n * sizeof *q);
  }
}

TEST(long_jogs_never_jump) {
  const char* arms[] = {"ur5.urdf", "irb6640.urdf", "panda.urdf"};
  for (unsigned arm = 0, random_seed = 1; arm < 3; arm++) {
    const eaik_solver* local = made(eaik_with_local_steps(shipped(arms[arm])));
    for (int jog = 0; jog < 12; jog++) {
      check_jog(local, &random_seed);
    }
  }
}

TEST(a_path_follows_its_poses_and_says_where_it_stops) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  eaik_pose poses[POSES];
  double line[POSES][6];
  double path[POSES][6];
  const size_t room = sizeof path / sizeof **path;
  for (int i = 0; i < POSES; i++) {
    memcpy(line[i], REGULAR_Q, sizeof line[i]);
    line[i][0] += 0.2 * i;
    poses[i] = pose_at(ur5, line[i]);
  }
  CHECK(eaik_solve_path(ur5, poses, POSES, REGULAR_Q, 6, NULL, 0.5, *path, room, &count) == EAIK_OK && count == POSES);
  CHECK(distance(*path, *line, room) < 1e-7 && *eaik_last_reason() == '\0');
  CHECK(eaik_solve_path(ur5, poses, POSES, REGULAR_Q, 6, NULL, 0.1, *path, room, &count) == EAIK_JUMP && count == 1);
  poses[7].position[0] = 5;
  CHECK(eaik_solve_path(ur5, poses, POSES, NULL, 0, NULL, 0.5, *path, room, &count) == EAIK_OUT_OF_REACH && count == 7);
  CHECK(strstr(eaik_last_reason(), "reach"));
  FAILS(eaik_solve_path(ur5, poses, POSES, NULL, 0, NULL, 0.5, *path, room - 1, &count), EAIK_SHORT_BUFFER, "need 120");
  FAILS(eaik_solve_path(ur5, poses, POSES, NULL, 0, NULL, NAN, *path, room, &count), EAIK_BAD_INPUT, "step");
  FAILS(eaik_solve_path(NULL, poses, POSES, NULL, 0, NULL, 0.5, *path, room, &count), EAIK_BAD_INPUT, "solver is NULL");
}
