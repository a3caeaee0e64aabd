# Radians and metres, in the order of the reply's joint_names.
float64[] positions
# False when the solution only comes within the node's tolerances.
bool exact
# True when the solution is one member of a continuum.
bool singular
# Metres and radians from the goal.
float64 position_error
float64 orientation_error
