// The plugin beside MoveIt's KDL plugin, on the same random reachable poses.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <numeric>

#include "loaded_group.hpp"

namespace {

constexpr int kPoses = 1000;
constexpr double kTimeout = 0.05;  // MoveIt's default

double threadMicroseconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e6 * static_cast<double>(now.tv_sec) + 1e-3 * static_cast<double>(now.tv_nsec);
}

// Every LoadedGroup draws the same joints.
void measure(const std::string& robot, const std::string& solver, bool is_seed_near) {
  LoadedGroup arm(published(robot, solver));
  std::vector<std::pair<Pose, Values>> requests;
  for (int i = 0; i < kPoses; i++) {
    const Values goal = arm.randomJoints();
    requests.emplace_back(arm.poseAt(goal), is_seed_near ? arm.randomJointsNear(goal, 0.1) : arm.randomJoints());
  }
  Values times;
  std::vector<Values> solutions(kPoses);
  std::vector<MoveItErrorCodes> codes(kPoses);
  for (int i = 0; i < kPoses; i++) {
    const double start = threadMicroseconds();
    arm.solver().searchPositionIK(requests[i].first, requests[i].second, kTimeout, solutions[i], codes[i]);
    times.push_back(threadMicroseconds() - start);
  }
  int solved = 0;
  double worst_metres = 0;
  for (int i = 0; i < kPoses; i++) {
    if (codes[i].val == MoveItErrorCodes::SUCCESS) {
      solved++;
      worst_metres = std::max(worst_metres, metresBetween(arm.poseAt(solutions[i]), requests[i].first));
    }
  }
  std::sort(times.begin(), times.end());
  std::printf("| %s | %s | %s | %.1f%% | %.1f | %.1f | %.1f | %.0e |\n", robot.c_str(),
              is_seed_near ? "near" : "random", solver.substr(0, solver.find('_')).c_str(), 100.0 * solved / kPoses,
              times[kPoses / 2], std::accumulate(times.begin(), times.end(), 0.0) / kPoses, times[kPoses * 99 / 100],
              worst_metres);
}

}  // namespace

int main() {
  if (published("panda").urdf.empty()) {
    std::puts("skipped: ../shared is absent");
    return 0;
  }
  std::puts("| Robot | Seed | Solver | Solved | Median, µs | Mean, µs | 99%, µs | Worst error, m |");
  std::puts("|---|---|---|---|---|---|---|---|");
  for (const char* robot : {"panda", "ur5e", "fanuc"}) {
    for (const bool is_seed_near : {true, false}) {
      measure(robot, "eaik_ros/KinematicsPlugin", is_seed_near);
      measure(robot, "kdl_kinematics_plugin/KDLKinematicsPlugin", is_seed_near);
    }
  }
}
