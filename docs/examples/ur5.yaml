# The UR5's standard DH table, from the maker's published dimensions.
lengths: mm
angles: degrees
dh:
  - {name: shoulder_pan, d: 89.159, alpha: 90}
  - {name: shoulder_lift, a: -425}
  - {name: elbow, a: -392.25, lower: -180, upper: 180}
  - {name: wrist_1, d: 109.15, alpha: 90}
  - {name: wrist_2, d: 94.65, alpha: -90}
  - {name: wrist_3, d: 82.3}
