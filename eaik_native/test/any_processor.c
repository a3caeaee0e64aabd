/* Run under an emulator, this must solve or say why not. It prints its verdict last. */
#include <stdio.h>

#include "arms.h"

TEST(solves_or_explains) {
  eaik_solver* solver = eaik_create_from_urdf(read_config("ur5.urdf"), NULL, NULL);
  if (!solver) {
    printf("refused: %s\n", eaik_last_error());
    return;
  }
  check_round_trips(solver, 100, 1);
  check_round_trips(shipped("irb6640.urdf"), 100, 2);
  check_round_trips(shipped("panda.urdf"), 100, 3);
  printf("solved with %s\n", eaik_describe(solver));
}
