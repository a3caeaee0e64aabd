/**:
  ros__parameters:
    base_link: base_link
    tip_link: tool0
