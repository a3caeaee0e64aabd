// Orocos KDL's Levenberg-Marquardt solver with its default settings, as a
// yardstick.
#include <kdl/config.h>

#include <cmath>
#include <kdl/chainiksolverpos_lma.hpp>
#include <vector>

#include "yardstick.h"

namespace {

KDL::Vector ToVector(const double *xyz) { return {xyz[0], xyz[1], xyz[2]}; }

KDL::Frame ToFrame(const double *pose) {
  return {KDL::Rotation::Quaternion(pose[3], pose[4], pose[5], pose[6]),
          ToVector(pose)};
}

// One segment per joint and one for the tip, as kdl_parser makes of a URDF.
KDL::Chain ToChain(const YardstickArm &arm) {
  KDL::Chain chain;
  KDL::Vector previous;
  for (int64_t i = 0; i < arm.joint_count; ++i) {
    const YardstickJoint &joint = arm.joints[i];
    const KDL::Vector origin = ToVector(joint.point) - previous;
    const KDL::Joint turn(origin, ToVector(joint.direction),
                          KDL::Joint::RotAxis);
    chain.addSegment(
        std::isnan(joint.locked_at)
            ? KDL::Segment(turn, KDL::Frame(origin))
            : KDL::Segment(KDL::Joint(), turn.pose(joint.locked_at)));
    previous = ToVector(joint.point);
  }
  chain.addSegment(
      KDL::Segment(KDL::Joint(), KDL::Frame(-previous) * ToFrame(arm.home)));
  return chain;
}

class Run {
public:
  explicit Run(const YardstickTask &task)
      : joints_(task.arms->joints, task.arms->joints + task.arms->joint_count),
        chain_(ToChain(*task.arms)), solver_(chain_),
        seed_(chain_.getNrOfJoints()), answer_(chain_.getNrOfJoints()) {
    for (int64_t i = 0; i < task.pose_count; ++i) {
      poses_.push_back(ToFrame(task.poses + 7 * i));
    }
    unsigned moving = 0;
    for (size_t i = 0; i < joints_.size(); ++i) {
      if (std::isnan(joints_[i].locked_at)) {
        seed_(moving++) = task.seed[i];
      }
    }
  }

  bool Solve(int64_t pose, double *row) {
    const int status = solver_.CartToJnt(seed_, poses_[pose], answer_);
    unsigned moving = 0;
    for (const YardstickJoint &joint : joints_) {
      *row++ =
          std::isnan(joint.locked_at) ? answer_(moving++) : joint.locked_at;
    }
    return status >= 0;
  }

private:
  std::vector<YardstickJoint> joints_;
  KDL::Chain chain_;
  KDL::ChainIkSolverPos_LMA solver_;
  KDL::JntArray seed_;
  KDL::JntArray answer_;
  std::vector<KDL::Frame> poses_;
};

} // namespace

const char *yardstick_describe() {
  return "KDL LMA, Orocos KDL " KDL_VERSION_STRING
         ", the distribution's binary";
}

void *yardstick_create(const YardstickTask *task) {
  return task->arm_count == 1 ? new Run(*task) : nullptr;
}

int64_t yardstick_solve(void *run, int64_t first, int64_t count, double *rows) {
  int64_t solved = 0;
  for (int64_t pose = first; pose < first + count; ++pose) {
    solved += static_cast<Run *>(run)->Solve(pose, rows) ? 1 : 0;
  }
  return solved;
}

void yardstick_destroy(void *run) { delete static_cast<Run *>(run); }
