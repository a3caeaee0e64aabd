// Calls the C library as a C program does, so that its time holds no
// transition out of .NET.
#include <eaik.h>

// Solves each pose into the same rows, and returns the solutions in all.
extern "C" int64_t c_loop(decltype(&eaik_solve) solve,
                          const eaik_solver *solver, const eaik_pose *poses,
                          int64_t pose_count, double *rows,
                          int64_t rows_length) {
  eaik_options options{};
  options.flags = EAIK_IGNORE_LIMITS;
  int64_t total = 0;
  for (int64_t i = 0; i < pose_count; ++i) {
    size_t count = 0;
    solve(solver, poses + i, nullptr, 0, &options, rows, rows_length, &count);
    total += static_cast<int64_t>(count);
  }
  return total;
}
