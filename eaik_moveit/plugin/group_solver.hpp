#pragma once

#include <chrono>
#include <functional>

#include "group_chain.hpp"
#include "settings.hpp"

namespace eaik_ros {

// One request. Its vectors, and those of the answer, are in the group's order.
struct Query {
  eaik_pose pose;
  const Values& seed;
  const Values& consistency_limits;
  std::vector<unsigned int> held_joints = {};  // stay at the seed
  bool is_approximate = false;
  bool is_local = false;  // stays in the seed's neighbourhood
  double timeout = 0;
  std::size_t self_motion_samples = 0;
  std::function<bool(const Values&)> accept = {};
  std::function<double(const Values&)> cost = {};
  std::string* reason = nullptr;  // gets the cause of a failure, which takes time to find
};

// A group's chain with its settings applied. Every function throws Unservable on bad input, and is thread-safe.
class GroupSolver {
 public:
  GroupSolver(GroupChain chain, Settings settings);

  const GroupChain& chain() const { return chain_; }
  std::string describe() const;
  std::vector<std::string> freeJoints() const;
  eaik_pose forward(const Values& joints) const;

  // Nearest the seed first.
  std::vector<Values> all(const Query& query) const;

  // The nearest, or cheapest, solution that the query accepts. `solution` is written only with EAIK_OK.
  eaik_status best(const Query& query, Values& solution) const;

 private:
  class Search;

  GroupChain chain_;
  Settings settings_;
  Solver solver_;
  Solver local_solver_;
  Values weights_;
};

}  // namespace eaik_ros
