#include <math.h>
#include <string.h>

#include "arms.h"

static double solutions[64 * ROOM];
static size_t count;

static eaik_status solve(const eaik_solver* solver, eaik_pose pose, eaik_options options) {
  return eaik_solve(solver, &pose, REGULAR_Q, eaik_joint_count(solver), &options, solutions,
                    sizeof solutions / sizeof *solutions, &count);
}

static eaik_joint about_z(const char* name, eaik_joint_kind kind, double x) {
  return (eaik_joint){name, kind, {{x, 0, 0}, {0, 0, 0, 1}}, {0, 0, 1}, -3, 3, NULL, 0, 0};
}

TEST(shipped_arms_round_trip) {
  check_round_trips(shipped("ur5.urdf"), 500, 1);
  check_round_trips(shipped("irb6640.urdf"), 500, 2);
  check_round_trips(shipped("panda.urdf"), 500, 3);
}

TEST(a_solver_describes_itself) {
  const eaik_solver* solver = eaik_create_from_urdf(read_config("panda.urdf"), "panda_link1", "panda_link4");
  CHECK(eaik_joint_count(solver) == 3 && strcmp(eaik_joint_name(solver, 0), "panda_joint2") == 0);
  CHECK(eaik_max_solutions(shipped("ur5.urdf")) == 8);
  CHECK(strstr(eaik_describe(shipped("irb6640.urdf")), "closed form"));
  int free_joints = 0;
  for (size_t i = 0; i < 7; i++) {
    free_joints += eaik_joint_is_free(shipped("panda.urdf"), i);
  }
  CHECK(free_joints == 1);
}

TEST(joints_make_the_arm_that_trigonometry_gives) {
  const eaik_joint joints[] = {about_z("lift", EAIK_PRISMATIC, 0), about_z("shoulder", EAIK_CONTINUOUS, 0),
                               about_z("elbow", EAIK_REVOLUTE, 0.5), about_z("tool", EAIK_FIXED, 0.25)};
  const eaik_solver* solver = eaik_create_from_joints(joints, 4);
  const double q[] = {0.2, 0.4, 1.0};
  const eaik_pose pose = {{0.5 * cos(0.4) + 0.25 * cos(1.4), 0.5 * sin(0.4) + 0.25 * sin(1.4), 0.2},
                          {0, 0, sin(0.7), cos(0.7)}};
  CHECK(reaches(solver, q, &pose));
  CHECK(solve(solver, pose, (eaik_options){0}) == EAIK_OK && count == 1 && distance(solutions, q, 3) < 1e-9);
  CHECK(solve(solver, pose, (eaik_options){.goal = EAIK_GOAL_POSITION}) == EAIK_OK && count == 2);
}

TEST(a_mimic_joint_follows) {
  eaik_joint joints[] = {about_z("leader", EAIK_REVOLUTE, 0), about_z("follower", EAIK_REVOLUTE, 1)};
  joints[1].mimics = "leader";
  joints[1].multiplier = -1;
  joints[1].offset = 0.2;
  const eaik_solver* solver = eaik_create_from_joints(joints, 2);
  const eaik_pose pose = {{cos(1), sin(1), 0}, {0, 0, sin(0.1), cos(0.1)}};
  CHECK(eaik_joint_count(solver) == 1);
  CHECK(solve(solver, pose, (eaik_options){0}) == EAIK_OK && fabs(solutions[0] - 1) < 1e-8);
}

TEST(a_lock_holds_and_outlives_its_source) {
  eaik_solver* panda = shipped("panda.urdf");
  const eaik_solver* locked = eaik_lock(panda, "panda_joint7", 0.45);
  const eaik_pose pose = pose_at(panda, REGULAR_Q);
  eaik_destroy(panda);
  CHECK(solve(locked, pose, (eaik_options){0}) == EAIK_OK && count > 0);
  for (size_t i = 0; i < count; i++) {
    CHECK(solutions[7 * i + 6] == 0.45 && reaches(locked, &solutions[7 * i], &pose));
  }
}

TEST(flags_choose_how_many_solutions) {
  const eaik_solver* solver = shipped("irb6640.urdf");
  const eaik_pose pose = pose_at(solver, REGULAR_Q);
  CHECK(solve(solver, pose, (eaik_options){0}) == EAIK_OK);
  const size_t inside_limits = count;
  for (size_t i = 1; i < count; i++) {
    CHECK(distance(&solutions[6 * i - 6], REGULAR_Q, 6) <= distance(&solutions[6 * i], REGULAR_Q, 6));
  }
  CHECK(solve(solver, pose, (eaik_options){.flags = EAIK_NEAREST_ONLY}) == EAIK_OK && count == 1);
  CHECK(solve(solver, pose, (eaik_options){.flags = EAIK_ALL_TURNS}) == EAIK_OK && count > inside_limits);

  const eaik_joint hinge = about_z("hinge", EAIK_REVOLUTE, 0);
  const eaik_solver* limited = eaik_create_from_joints(&hinge, 1);
  const eaik_pose past_limit = pose_at(limited, (double[]){3.1});
  CHECK(solve(limited, past_limit, (eaik_options){0}) == EAIK_OUTSIDE_LIMITS && count == 0);
  CHECK(solve(limited, past_limit, (eaik_options){.flags = EAIK_IGNORE_LIMITS}) == EAIK_OK && count == 1);
}

TEST(failures_have_their_own_status) {
  const eaik_solver* solver = shipped("ur5.urdf");
  const eaik_pose far = {{3, 0, 0}, {0, 0, 0, 1}};
  CHECK(solve(solver, far, (eaik_options){0}) == EAIK_OUT_OF_REACH && count == 0);
  CHECK(solve(solver, far, (eaik_options){.flags = EAIK_APPROXIMATE}) == EAIK_OUT_OF_REACH && count > 0);

  const eaik_pose moved = pose_at(solver, (double[]){0.8, 0.6, -0.7, -1.4, 0.9, 1.1});
  double max_motion[] = {0.1, 0.1, 0.1, 0.1, 0.1, 0.1};
  CHECK(solve(solver, moved, (eaik_options){.max_motion = max_motion}) == EAIK_OUTSIDE_LIMITS && count == 0);
  max_motion[0] = 0.6;
  CHECK(solve(solver, moved, (eaik_options){.max_motion = max_motion}) == EAIK_OK && count == 1);
}

struct offers {
  int until_accepted;
  double last[6];
  const eaik_solver* other;
};

static int accept_later(const double* q, void* context) {
  struct offers* offers = context;
  check_round_trips(offers->other, 1, 1);
  memcpy(offers->last, q, sizeof offers->last);
  return --offers->until_accepted == 0;
}

TEST(accept_chooses_and_may_itself_solve) {
  const eaik_solver* solver = shipped("ur5.urdf");
  const eaik_pose pose = pose_at(solver, REGULAR_Q);
  struct offers offers = {2, {0}, shipped("panda.urdf")};
  const eaik_options options = {.accept = accept_later, .context = &offers};
  CHECK(solve(solver, pose, options) == EAIK_OK && count == 1 && distance(solutions, offers.last, 6) == 0);
  CHECK(reaches(solver, solutions, &pose) && distance(solutions, REGULAR_Q, 6) > 0.1);
  CHECK(solve(solver, pose, options) == EAIK_REFUSED && count == 0);
}

static int refuse(const double* q, void* context) { return q == context; }

TEST(options_are_read_anew_in_each_call) {
  const eaik_solver* solver = shipped("ur5.urdf");
  const eaik_pose pose = pose_at(solver, REGULAR_Q);
  const double negative[6] = {-1};
  const eaik_options bad[] = {{.goal = 9},           {.flags = 1U << 20},      {.position_tolerance = -1},
                              {.timeout = -1},       {.free_joint = "absent"}, {.orientation_tolerance = -1},
                              {.weights = negative}, {.max_motion = negative}, {.self_motion_samples = 1U << 20}};
  for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
    CHECK(solve(solver, pose, (eaik_options){0}) == EAIK_OK);
    CHECK(solve(solver, pose, bad[i]) == EAIK_BAD_INPUT && solve(solver, pose, bad[i]) == EAIK_BAD_INPUT);
  }
  CHECK(solve(solver, pose, (eaik_options){0}) == EAIK_OK && count > 1);
  CHECK(solve(made(eaik_with_posture(solver, "seed")), pose, (eaik_options){0}) == EAIK_OK && count == 1);
  CHECK(solve(solver, pose, (eaik_options){0}) == EAIK_OK && count > 1);
  CHECK(solve(solver, pose, (eaik_options){.accept = refuse}) == EAIK_REFUSED);

  struct offers first = {1, {0}, solver};
  struct offers second = {2, {0}, solver};
  CHECK(solve(solver, pose, (eaik_options){.accept = accept_later, .context = &first}) == EAIK_OK);
  CHECK(solve(solver, pose, (eaik_options){.accept = accept_later, .context = &second}) == EAIK_OK);
  CHECK(first.until_accepted == 0 && second.until_accepted == 0);
}

TEST(a_solve_writes_nothing_after_its_rows) {
  const eaik_solver* solvers[] = {shipped("irb6640.urdf"), made(eaik_lock(shipped("panda.urdf"), "panda_joint7", 0.5))};
  const uint32_t flags[] = {0, EAIK_IGNORE_LIMITS, EAIK_NEAREST_ONLY};
  const size_t room = sizeof solutions / sizeof *solutions;
  for (int i = 0; i < 60; i++) {
    const eaik_solver* solver = solvers[i % 2];
    const size_t width = eaik_joint_count(solver);
    const eaik_pose pose = pose_at(solver, (double[]){0.04 * i, 0.6, -0.02 * i, -1.4, 0.9, 1.1, 0.5});
    memset(solutions, 0, sizeof solutions);
    CHECK(solve(solver, pose, (eaik_options){.flags = flags[i % 3]}) == EAIK_OK);
    for (size_t row = 0; row < count; row++) {
      CHECK(reaches(solver, solutions + row * width, &pose));
    }
    for (size_t at = count * width; at < room; at++) {
      CHECK(solutions[at] == 0);
    }
  }
}

TEST(a_batch_agrees_with_single_solves) {
  enum { POSES = 19, SHARE = 8 * 6 };
  const eaik_solver* solver = shipped("ur5.urdf");
  eaik_pose poses[POSES];
  for (int i = 0; i < POSES; i++) {
    poses[i] = pose_at(solver, (double[]){0.1 * i, 0.6, -0.7, -1.4, 0.9, 1.1});
  }
  poses[3].position[0] = 5;
  poses[11].position[1] = NAN;
  double batch[POSES][SHARE];
  eaik_outcome outcomes[POSES];
  CHECK(eaik_solve_batch(solver, poses, POSES, REGULAR_Q, 6, NULL, *batch, (size_t)POSES * SHARE, outcomes) == EAIK_OK);
  CHECK(outcomes[0].status == EAIK_OK && outcomes[3].status == EAIK_OUT_OF_REACH);
  CHECK(outcomes[11].status == EAIK_BAD_INPUT);
  for (int i = 0; i < POSES; i++) {
    CHECK(solve(solver, poses[i], (eaik_options){0}) == outcomes[i].status && count == (size_t)outcomes[i].count);
    CHECK(distance(solutions, batch[i], 6 * count) < 1e-9);
  }
}
