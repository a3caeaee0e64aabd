/* The shipped arms, and checks on their answers. */
#ifndef EAIK_TEST_ARMS_H
#define EAIK_TEST_ARMS_H

#include <eaik.h>
#include <string.h>

#include "support.h"

#define FAILS(call, result, cause) CHECK((call) == (result) && strstr(eaik_last_error(), cause))

enum { MOST_JOINTS = 7, ROOM = 16 * MOST_JOINTS };

extern const double REGULAR_Q[MOST_JOINTS]; /* inside the limits of every shipped arm, and not singular */

eaik_solver* made(eaik_solver* solver); /* fails the test with the cause if it is NULL */
eaik_solver* shipped(const char* urdf_name);
eaik_pose pose_at(const eaik_solver* solver, const double* q);
double distance(const double* a, const double* b, size_t length); /* the sum of absolute differences */
bool reaches(const eaik_solver* solver, const double* q, const eaik_pose* pose);

/* Draws joints near REGULAR_Q. Their pose must give them back first, and only solutions that reach it. */
void check_round_trips(const eaik_solver* solver, int rounds, unsigned random_seed);

#endif
