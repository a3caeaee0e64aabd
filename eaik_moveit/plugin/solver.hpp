// C++ ownership and errors for libeaik.
#pragma once

#include <eaik.h>

#include <memory>
#include <stdexcept>

namespace eaik_ros {

// Why a group or a request cannot be served. It never leaves the plugin.
class Unservable : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

using Solver = std::shared_ptr<const eaik_solver>;

inline Solver own(eaik_solver* solver) {
  if (solver == nullptr) {
    throw Unservable(eaik_last_error());
  }
  return {solver, eaik_destroy};
}

inline eaik_status checked(eaik_status status) {
  if (status < 0) {
    throw Unservable(eaik_last_error());
  }
  return status;
}

}  // namespace eaik_ros
