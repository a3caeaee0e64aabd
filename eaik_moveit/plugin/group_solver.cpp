#include "group_solver.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <limits>
#include <utility>

namespace eaik_ros {

// The calls to libeaik that one query makes, and the candidates that it has refused so far.
class GroupSolver::Search {
 public:
  Search(const GroupSolver& owner, const Query& query)
      : chain_(owner.chain_),
        query_(query),
        solver_(query.is_local ? owner.local_solver_ : owner.solver_),
        seed_(chain_.toSolver(query.seed)),
        max_motion_(chain_.toSolverMotion(query.consistency_limits)) {
    const Settings& settings = owner.settings_;
    options_.goal = settings.goal;
    options_.position_tolerance = settings.position_tolerance;
    options_.orientation_tolerance = settings.orientation_tolerance;
    options_.weights = owner.weights_.empty() ? nullptr : owner.weights_.data();
    options_.max_motion = max_motion_.empty() ? nullptr : max_motion_.data();
    options_.free_joint = settings.free_joint.empty() ? nullptr : settings.free_joint.c_str();
    for (const unsigned int index : query.held_joints) {
      const std::string& joint = chain_.groupJoints().at(index);
      if (settings.locked_joints.count(joint) == 0) {
        solver_ = own(eaik_lock(solver_.get(), joint.c_str(), query.seed[index]));
      }
      if (joint == settings.free_joint) {
        options_.free_joint = nullptr;
      }
    }
  }

  // Solutions, nearest first; with EAIK_APPROXIMATE, least-squares answers if there are none.
  std::vector<Values> list(uint32_t flags) const {
    eaik_options options = options_;
    options.flags = flags;
    options.self_motion_samples = query_.self_motion_samples;
    Values rows(seed_.size() * eaik_max_solutions(solver_.get()) * (options.self_motion_samples + 1));
    std::size_t count = 0;
    eaik_status status = EAIK_OK;
    while ((status = solve(options, rows, count)) == EAIK_SHORT_BUFFER) {
      rows.resize(count * seed_.size());
    }
    checked(status);
    std::vector<Values> solutions;
    for (std::size_t i = 0; i < count; i++) {
      if (Values solution = chain_.toGroup(&rows[i * seed_.size()]); isConsistent(solution)) {
        solutions.push_back(std::move(solution));
      }
    }
    if (solutions.empty()) {
      explain(count == 0 ? nullptr : kMimicInconsistent);
    }
    return solutions;
  }

  // Lets libeaik offer solutions until one is accepted.
  eaik_status nearest(uint32_t flags, Values& solution) {
    eaik_options options = options_;
    options.flags = flags | EAIK_NEAREST_ONLY;
    options.timeout = query_.timeout > 0 ? std::max(secondsLeft(), 1e-6) : 0;
    if (query_.accept) {
      options.accept = &Search::offerFromC;
      options.context = this;
    }
    Values row(seed_.size());
    std::size_t count = 0;
    const eaik_status status = checked(solve(options, row, count));
    if (thrown_) {
      std::rethrow_exception(thrown_);
    }
    // The deadline may pass between two offers, and then libeaik is the one to notice it.
    if (is_expired_ || (status == EAIK_REFUSED && isOverdue())) {
      explain("the time ran out, and every solution so far was refused");
      return EAIK_TIMED_OUT;
    }
    if (status != EAIK_OK) {
      explain();
      return status;
    }
    Values found = chain_.toGroup(row.data());
    if (!isConsistent(found)) {
      explain(kMimicInconsistent);
      return EAIK_OUTSIDE_LIMITS;
    }
    solution = std::move(found);
    return EAIK_OK;
  }

  bool firstAccepted(const std::vector<Values>& candidates, Values& solution) {
    for (const Values& candidate : candidates) {
      if (isOverdue()) {
        return false;
      }
      if (offer(candidate)) {
        solution = candidate;
        return true;
      }
    }
    return false;
  }

  std::vector<Values> cheapestFirst(std::vector<Values> candidates) const {
    std::vector<std::pair<double, std::size_t>> ranks;
    for (std::size_t i = 0; i < candidates.size(); i++) {
      const double cost = query_.cost(candidates[i]);
      ranks.emplace_back(std::isnan(cost) ? std::numeric_limits<double>::infinity() : cost, i);
    }
    std::sort(ranks.begin(), ranks.end());
    std::vector<Values> ranked;
    ranked.reserve(ranks.size());
    for (const auto& rank : ranks) {
      ranked.push_back(std::move(candidates[rank.second]));
    }
    return ranked;
  }

  bool hasRefused() const { return refusals_ > 0; }

  // The first candidate is always offered, so that a busy machine does not turn a solvable pose into a timeout.
  bool isOverdue() const { return hasRefused() && query_.timeout > 0 && secondsLeft() <= 0; }

 private:
  using Clock = std::chrono::steady_clock;

  // Enough for every branch and sample of the earlier passes; a long search need not remember the rest.
  static constexpr std::size_t kRememberedRefusals = 256;

  static constexpr const char* kMimicInconsistent = "a mimic joint would move beyond its consistency limit";

  // In libeaik's words, unless the cause is one that only the plugin knows.
  void explain(const char* own_cause = nullptr) const {
    if (query_.reason != nullptr) {
      *query_.reason = own_cause != nullptr ? own_cause : eaik_last_reason();
    }
  }

  // An exception must not unwind through libeaik: end the solve, and throw it again outside.
  static int offerFromC(const double* q, void* context) noexcept {
    auto& search = *static_cast<Search*>(context);
    try {
      search.is_expired_ = search.isOverdue();
      const Values candidate = search.chain_.toGroup(q);
      return search.is_expired_ || (search.isConsistent(candidate) && search.offer(candidate)) ? 1 : 0;
    } catch (...) {
      search.thrown_ = std::current_exception();
      return 1;
    }
  }

  eaik_status solve(const eaik_options& options, Values& rows, std::size_t& count) const {
    return eaik_solve(solver_.get(), &query_.pose, seed_.data(), seed_.size(), &options, rows.data(), rows.size(),
                      &count);
  }

  bool offer(const Values& candidate) {
    if (!query_.accept) {
      return true;
    }
    if (std::find(refused_.begin(), refused_.end(), candidate) != refused_.end()) {
      return false;
    }
    if (query_.accept(candidate)) {
      return true;
    }
    if (++refusals_ <= kRememberedRefusals) {
      refused_.push_back(candidate);
    }
    return false;
  }

  // libeaik bounds the independent joints; this also binds a mimic joint whose seed disagrees with its leader's.
  bool isConsistent(const Values& solution) const {
    constexpr double kRounding = 1e-12;
    for (std::size_t i = 0; i < query_.consistency_limits.size(); i++) {
      if (!(std::abs(solution[i] - query_.seed[i]) <= query_.consistency_limits[i] + kRounding)) {
        return false;
      }
    }
    return true;
  }

  double secondsLeft() const { return query_.timeout - std::chrono::duration<double>(Clock::now() - start_).count(); }

  const GroupChain& chain_;
  const Query& query_;
  const Clock::time_point start_ = Clock::now();
  Solver solver_;
  const Values seed_;
  const Values max_motion_;
  eaik_options options_{};
  std::vector<Values> refused_;
  std::size_t refusals_ = 0;
  bool is_expired_ = false;
  std::exception_ptr thrown_;
};

GroupSolver::GroupSolver(GroupChain chain, Settings settings)
    : chain_(std::move(chain)), settings_(std::move(settings)), solver_(chain_.solver()) {
  for (const auto& [joint, value] : settings_.locked_joints) {
    solver_ = own(eaik_lock(solver_.get(), joint.c_str(), value));
  }
  if (!settings_.posture.empty()) {
    solver_ = own(eaik_with_posture(solver_.get(), settings_.posture.c_str()));
  }
  // A step has no rank: it would drift along a redundant arm's self-motion while the tip stands still.
  local_solver_ = own(eaik_with_local_steps(solver_.get()));
  if (!settings_.rank.empty()) {
    solver_ = own(eaik_with_rank(solver_.get(), settings_.rank.c_str()));
  }
  for (const auto& [joint, weight] : settings_.joint_weights) {
    weights_.resize(chain_.solverJoints().size(), 1);
    weights_[chain_.solverIndex(joint)] = weight;
  }
  // libeaik checks options as it solves; a bad one should stop the start, not every later request.
  const Values zeros(chain_.groupJoints().size());
  Values solution;
  best({forward(zeros), zeros, {}}, solution);
}

std::string GroupSolver::describe() const {
  const char* description = eaik_describe(solver_.get());
  return description != nullptr ? description : eaik_last_error();
}

std::vector<std::string> GroupSolver::freeJoints() const {
  std::vector<std::string> joints;
  for (std::size_t i = 0; i < chain_.solverJoints().size(); i++) {
    if (eaik_joint_is_free(solver_.get(), i) != 0) {
      joints.push_back(chain_.solverJoints()[i]);
    }
  }
  const std::string& named = settings_.free_joint;
  if (!named.empty() && !joints.empty() && std::find(joints.begin(), joints.end(), named) == joints.end()) {
    joints.back() = named;
  }
  return joints;
}

eaik_pose GroupSolver::forward(const Values& joints) const {
  const Values q = chain_.toSolver(joints);
  eaik_pose pose{};
  checked(eaik_forward(solver_.get(), q.data(), q.size(), &pose));
  return pose;
}

std::vector<Values> GroupSolver::all(const Query& query) const {
  return Search(*this, query).list(query.is_approximate ? EAIK_APPROXIMATE : 0);
}

eaik_status GroupSolver::best(const Query& query, Values& solution) const {
  Search search(*this, query);
  if (query.cost && search.firstAccepted(search.cheapestFirst(search.list(0)), solution)) {
    return EAIK_OK;
  }
  eaik_status status = search.nearest(0, solution);
  // Whole turns come last: they matter to joint constraints, but collide wherever their branch does.
  if (status == EAIK_REFUSED && !query.is_local) {
    status = search.nearest(EAIK_ALL_TURNS, solution);
  }
  if (status != EAIK_OK && query.is_approximate && !search.hasRefused() &&
      search.firstAccepted(search.list(EAIK_APPROXIMATE), solution)) {
    return EAIK_OK;
  }
  return status;
}

}  // namespace eaik_ros
