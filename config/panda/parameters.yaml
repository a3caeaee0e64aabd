/**:
  ros__parameters:
    base_link: panda_link0
    tip_link: panda_link8
    # Without a lock the node searches over the seventh degree of freedom.
    locked_joints:
      panda_joint7: 0.785
