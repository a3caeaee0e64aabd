// MoveIt's interface, translated to queries of a GroupSolver.
#include <algorithm>
#include <cmath>
#include <optional>
#include <pluginlib/class_list_macros.hpp>

#include "group_solver.hpp"

namespace eaik_ros {
namespace {

using geometry_msgs::msg::Pose;
using moveit_msgs::msg::MoveItErrorCodes;
using Options = kinematics::KinematicsQueryOptions;

constexpr double kMostSelfMotionSamples = 1000;
const Values kNoLimits;

rclcpp::Logger logger() { return rclcpp::get_logger("eaik_ros.kinematics_plugin"); }

// Planners fail thousands of requests on their way to a plan, so a cause is found only for one who listens.
bool isCauseWanted() {
  static const rclcpp::Logger listener = logger();
  return rcutils_logging_logger_is_enabled_for(listener.get_name(), RCUTILS_LOG_SEVERITY_DEBUG);
}

// Humble's error code has no message.
template <typename Code>
auto setMessage(Code& code, const std::string& text, int /*preferred*/) -> decltype(void(code.message)) {
  code.message = text;
}

template <typename Code>
void setMessage(Code& /*code*/, const std::string& /*text*/, long /*fallback*/) {}

eaik_pose fromMessage(const Pose& pose) {
  const auto& q = pose.orientation;
  return {{pose.position.x, pose.position.y, pose.position.z}, {q.x, q.y, q.z, q.w}};
}

Pose toMessage(const eaik_pose& pose) {
  Pose message;
  message.position.set__x(pose.position[0]).set__y(pose.position[1]).set__z(pose.position[2]);
  const double* q = pose.orientation;
  message.orientation.set__x(q[0]).set__y(q[1]).set__z(q[2]).set__w(q[3]);
  return message;
}

}  // namespace

class KinematicsPlugin : public kinematics::KinematicsBase {
 public:
  KinematicsPlugin() { supported_methods_.push_back(kinematics::DiscretizationMethods::ALL_DISCRETIZED); }

  bool initialize(const rclcpp::Node::SharedPtr& node, const moveit::core::RobotModel& robot_model,
                  const std::string& group_name, const std::string& base_frame,
                  const std::vector<std::string>& tip_frames, double search_discretization) override {
    solver_.reset();
    joint_names_.clear();
    storeValues(robot_model, group_name, base_frame, tip_frames, search_discretization);
    return logFailure([&] {
      if (!robot_model.hasJointModelGroup(group_name)) {
        throw Unservable("the robot has no such group");
      }
      if (tip_frames_.size() != 1) {
        throw Unservable("it has " + std::to_string(tip_frames_.size()) + " tips, and the solver takes one");
      }
      group_ = robot_model.getJointModelGroup(group_name);
      const Settings settings = node ? readSettings(*node, group_name) : Settings();
      for (const std::string& name : settings.ignored) {
        RCLCPP_WARN(logger(), "Group '%s' ignores '%s', which is not a parameter of this solver", group_name.c_str(),
                    name.c_str());
      }
      solver_.emplace(GroupChain(*group_, base_frame_, tip_frames_[0]), settings);
      joint_names_ = solver_->chain().groupJoints();
      setRedundantJoints(solver_->freeJoints());
      setSearchDiscretization(search_discretization);
      RCLCPP_INFO(logger(), "Group '%s': %s", group_name.c_str(), solver_->describe().c_str());
      return true;
    });
  }

  const std::vector<std::string>& getJointNames() const override { return joint_names_; }

  const std::vector<std::string>& getLinkNames() const override { return tip_frames_; }

  bool getPositionIK(const Pose& pose, const Values& seed, Values& solution, MoveItErrorCodes& error_code,
                     const Options& options) const override {
    return searchPositionIK(pose, seed, 0, kNoLimits, solution, {}, error_code, options);
  }

  bool getPositionIK(const std::vector<Pose>& poses, const Values& seed, std::vector<Values>& solutions,
                     kinematics::KinematicsResult& result, const Options& options) const override {
    namespace errors = kinematics::KinematicErrors;
    solutions.clear();
    if (!solver_) {
      result.kinematic_error = errors::SOLVER_NOT_ACTIVE;
    } else if (poses.size() != 1) {
      result.kinematic_error = poses.empty() ? errors::EMPTY_TIP_POSES : errors::MULTIPLE_TIPS_NOT_SUPPORTED;
    } else if (std::count(supported_methods_.begin(), supported_methods_.end(), options.discretization_method) == 0) {
      result.kinematic_error = errors::UNSUPORTED_DISCRETIZATION_REQUESTED;
    } else {
      Query query = makeQuery(poses[0], seed, kNoLimits, options);
      if (options.discretization_method == kinematics::DiscretizationMethods::ALL_DISCRETIZED) {
        query.self_motion_samples = selfMotionSamples(options);
      }
      std::string reason;
      const bool is_solved = answer(query, reason, [&] { return !(solutions = solver().all(query)).empty(); });
      result.kinematic_error = is_solved ? errors::OK : errors::NO_SOLUTION;
    }
    result.solution_percentage = solutions.empty() ? 0 : 1;
    return !solutions.empty();
  }

  bool searchPositionIK(const Pose& pose, const Values& seed, double timeout, Values& solution,
                        MoveItErrorCodes& error_code, const Options& options) const override {
    return searchPositionIK(pose, seed, timeout, kNoLimits, solution, {}, error_code, options);
  }

  bool searchPositionIK(const Pose& pose, const Values& seed, double timeout, const Values& consistency_limits,
                        Values& solution, MoveItErrorCodes& error_code, const Options& options) const override {
    return searchPositionIK(pose, seed, timeout, consistency_limits, solution, {}, error_code, options);
  }

  bool searchPositionIK(const Pose& pose, const Values& seed, double timeout, Values& solution,
                        const IKCallbackFn& callback, MoveItErrorCodes& error_code,
                        const Options& options) const override {
    return searchPositionIK(pose, seed, timeout, kNoLimits, solution, callback, error_code, options);
  }

  bool searchPositionIK(const Pose& pose, const Values& seed, double timeout, const Values& consistency_limits,
                        Values& solution, const IKCallbackFn& callback, MoveItErrorCodes& error_code,
                        const Options& options) const override {
    Query query = makeQuery(pose, seed, consistency_limits, options);
    return search(query, pose, timeout, callback, solution, error_code);
  }

  bool searchPositionIK(const std::vector<Pose>& poses, const Values& seed, double timeout,
                        const Values& consistency_limits, Values& solution, const IKCallbackFn& callback,
                        const IKCostFn& cost_function, MoveItErrorCodes& error_code, const Options& options,
                        const moveit::core::RobotState* context_state) const override {
    if (poses.size() != 1) {
      error_code.val = MoveItErrorCodes::NO_IK_SOLUTION;
      return logFailure(
          [&]() -> bool { throw Unservable("got " + std::to_string(poses.size()) + " poses for one tip"); });
    }
    Query query = makeQuery(poses[0], seed, consistency_limits, options);
    std::optional<moveit::core::RobotState> state;
    if (cost_function && solver_) {
      state.emplace(context_state != nullptr ? *context_state : defaultState());
      query.self_motion_samples = selfMotionSamples(options);
      query.cost = [&](const Values& candidate) {
        moveTo(*state, candidate);
        return cost_function(poses[0], *state, group_, seed);
      };
    }
    return search(query, poses[0], timeout, callback, solution, error_code);
  }

  bool getPositionFK(const std::vector<std::string>& link_names, const Values& joints,
                     std::vector<Pose>& poses) const override {
    return logFailure([&] {
      const eaik_pose tip = solver().forward(joints);
      poses.clear();
      for (const std::string& link : link_names) {
        poses.push_back(toMessage(link == tip_frames_[0] ? tip : poseOfOtherLink(link, joints)));
      }
      return true;
    });
  }

 private:
  template <typename Action>
  bool logFailure(const Action& action) const {
    try {
      return action();
    } catch (const Unservable& fault) {
      logUnservable(fault);
      return false;
    }
  }

  // Runs a query. After a failure, `reason` has the cause if it is wanted or the request was malformed.
  template <typename Action>
  bool answer(Query& query, std::string& reason, const Action& action) const {
    query.reason = isCauseWanted() ? &reason : nullptr;
    try {
      if (action()) {
        reason.clear();
        return true;
      }
      RCLCPP_DEBUG(logger(), "No solution for group '%s': %s", group_name_.c_str(), reason.c_str());
    } catch (const Unservable& fault) {
      reason = fault.what();
      logUnservable(fault);
    }
    return false;
  }

  void logUnservable(const Unservable& fault) const {
    RCLCPP_ERROR(logger(), "Cannot serve group '%s': %s", group_name_.c_str(), fault.what());
  }

  const GroupSolver& solver() const {
    if (!solver_) {
      throw Unservable("the plugin is not initialised");
    }
    return *solver_;
  }

  Query makeQuery(const Pose& pose, const Values& seed, const Values& consistency_limits,
                  const Options& options) const {
    Query query{fromMessage(pose), seed, consistency_limits};
    query.is_approximate = options.return_approximate_solution;
    if (options.lock_redundant_joints) {
      query.held_joints = redundant_joint_indices_;
    }
    return query;
  }

  bool search(Query& query, const Pose& pose, double timeout, const IKCallbackFn& callback, Values& solution,
              MoveItErrorCodes& error_code) const {
    query.timeout = timeout;
    // Servo sets this option and no consistency limits, and moves by whatever comes back.
    query.is_local = query.is_approximate;
    if (callback) {
      query.accept = [&](const Values& candidate) {
        error_code.val = MoveItErrorCodes::NO_IK_SOLUTION;
        callback(pose, candidate, error_code);
        return error_code.val == MoveItErrorCodes::SUCCESS;
      };
    }
    eaik_status status = EAIK_BAD_INPUT;
    std::string reason;
    const bool is_solved = answer(query, reason, [&] { return (status = solver().best(query, solution)) == EAIK_OK; });
    setMessage(error_code, reason, 0);
    const auto failure = status == EAIK_TIMED_OUT ? MoveItErrorCodes::TIMED_OUT : MoveItErrorCodes::NO_IK_SOLUTION;
    error_code.val = is_solved ? MoveItErrorCodes::SUCCESS : failure;
    return is_solved;
  }

  // The free joint's range in steps of kinematics_solver_search_resolution.
  std::size_t selfMotionSamples(const Options& options) const {
    if (redundant_joint_indices_.empty() || options.lock_redundant_joints) {
      return 0;
    }
    const unsigned int index = redundant_joint_indices_.back();
    const auto& bounds = robot_model_->getVariableBounds(joint_names_.at(index));
    const double step = getSearchDiscretization(static_cast<int>(index));
    const double range = bounds.max_position_ - bounds.min_position_;
    const double samples = std::ceil(range / (step > 0 ? step : DEFAULT_SEARCH_DISCRETIZATION));
    return static_cast<std::size_t>(std::min(samples, kMostSelfMotionSamples));
  }

  moveit::core::RobotState defaultState() const {
    moveit::core::RobotState state(robot_model_);
    state.setToDefaultValues();
    return state;
  }

  void moveTo(moveit::core::RobotState& state, const Values& joints) const {
    state.setVariablePositions(joint_names_, joints);
    state.update();
  }

  eaik_pose poseOfOtherLink(const std::string& link, const Values& joints) const {
    if (!robot_model_->hasLinkModel(link)) {
      throw Unservable("the robot has no link '" + link + "'");
    }
    moveit::core::RobotState state = defaultState();
    moveTo(state, solver().chain().toGroup(solver().chain().toSolver(joints).data()));
    return toEaik(state.getFrameTransform(base_frame_).inverse() * state.getGlobalLinkTransform(link));
  }

  const moveit::core::JointModelGroup* group_ = nullptr;
  std::vector<std::string> joint_names_;
  std::optional<GroupSolver> solver_;
};

}  // namespace eaik_ros

PLUGINLIB_EXPORT_CLASS(eaik_ros::KinematicsPlugin, kinematics::KinematicsBase)
