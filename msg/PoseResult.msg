uint8 SOLVED=0
uint8 OUT_OF_REACH=1
uint8 OUTSIDE_LIMITS=2
uint8 BAD_INPUT=3
# Only with the parameter solve_avoids_collisions.
uint8 COLLISION=4

uint8 status
# False when the method cannot promise that these are all the solutions.
bool complete
Solution[] solutions
