<?xml version="1.0"?>
<!-- Universal Robots UR5, from the maker's DH table, with the frames and names of the ROS 2 driver. -->
<!-- The collision shapes are approximate: simple solids around the links of ROS-Industrial's UR5 model.
     They leave out cables and any tool. For close work, use the maker's description with its meshes. -->
<robot name="ur5">
  <material name="metal"><color rgba="0.75 0.77 0.8 1"/></material>
  <material name="blue"><color rgba="0.45 0.65 0.82 1"/></material>

  <link name="base_link">
    <visual><origin xyz="0 0 0.012" rpy="0 0 0"/><geometry><cylinder radius="0.075" length="0.024"/></geometry><material name="metal"/></visual>
    <collision><origin xyz="0 0 0.006"/><geometry><cylinder radius="0.076" length="0.022"/></geometry></collision>
    <collision><origin xyz="0 0 0.019"/><geometry><cylinder radius="0.061" length="0.008"/></geometry></collision>
    <collision><origin xyz="0 -0.093 0.005" rpy="1.5708 0 0"/><geometry><cylinder radius="0.008" length="0.038"/></geometry></collision>
  </link>
  <link name="base"/>
  <link name="shoulder_link">
    <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.06" length="0.13"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="0 -0.035 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.058" length="0.07"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 0 0.002"/><geometry><cylinder radius="0.062" length="0.137"/></geometry></collision>
    <collision><origin xyz="0 -0.044 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.061" length="0.057"/></geometry></collision>
  </link>
  <link name="upper_arm_link">
    <visual><origin xyz="0 0 0.136" rpy="0 0 0"/><geometry><cylinder radius="0.06" length="0.13"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="-0.2125 0 0.136" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.043" length="0.425"/></geometry><material name="metal"/></visual>
    <visual><origin xyz="-0.425 0 0.136" rpy="0 0 0"/><geometry><cylinder radius="0.06" length="0.13"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 0 0.138"/><geometry><cylinder radius="0.062" length="0.137"/></geometry></collision>
    <collision><origin xyz="-0.425 0 0.138"/><geometry><cylinder radius="0.062" length="0.137"/></geometry></collision>
    <collision><origin xyz="-0.212 0 0.136" rpy="0 1.5708 0"/><geometry><cylinder radius="0.054" length="0.266"/></geometry></collision>
    <collision><origin xyz="-0.049 0 0.136" rpy="0 1.5708 0"/><geometry><cylinder radius="0.061" length="0.068"/></geometry></collision>
    <collision><origin xyz="-0.376 0 0.136" rpy="0 1.5708 0"/><geometry><cylinder radius="0.061" length="0.068"/></geometry></collision>
  </link>
  <link name="forearm_link">
    <visual><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.055" length="0.1"/></geometry><material name="blue"/></visual>
    <visual><origin xyz="-0.196 0 0.016" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.037" length="0.392"/></geometry><material name="metal"/></visual>
    <visual><origin xyz="-0.39225 0 0.016" rpy="0 0 0"/><geometry><cylinder radius="0.04" length="0.1"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 0 0.03"/><geometry><cylinder radius="0.061" length="0.085"/></geometry></collision>
    <collision><origin xyz="-0.188 0 0.016" rpy="0 1.5708 0"/><geometry><cylinder radius="0.042" length="0.386"/></geometry></collision>
    <collision><origin xyz="-0.393 0 0.011"/><geometry><cylinder radius="0.042" length="0.108"/></geometry></collision>
    <collision><origin xyz="-0.055 0 0.021" rpy="0 1.5708 0"/><geometry><cylinder radius="0.047" length="0.034"/></geometry></collision>
  </link>
  <link name="wrist_1_link">
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.04" length="0.1"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 0.005 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.042" length="0.108"/></geometry></collision>
    <collision><origin xyz="0 0 -0.029"/><geometry><cylinder radius="0.04" length="0.036"/></geometry></collision>
  </link>
  <link name="wrist_2_link">
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.04" length="0.1"/></geometry><material name="blue"/></visual>
    <collision><origin xyz="0 -0.005 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.041" length="0.108"/></geometry></collision>
    <collision><origin xyz="0 0 -0.028"/><geometry><cylinder radius="0.04" length="0.037"/></geometry></collision>
  </link>
  <link name="wrist_3_link">
    <visual><origin xyz="0 0 -0.016" rpy="0 0 0"/><geometry><cylinder radius="0.038" length="0.032"/></geometry><material name="metal"/></visual>
    <collision><origin xyz="0 0 -0.018"/><geometry><cylinder radius="0.04" length="0.038"/></geometry></collision>
    <collision><origin xyz="0 -0.041 -0.02"/><geometry><box size="0.01 0.007 0.01"/></geometry></collision>
  </link>
  <link name="tool0"/>

  <joint name="base_link-base" type="fixed">
    <parent link="base_link"/>
    <child link="base"/>
    <origin xyz="0 0 0" rpy="0 0 3.141592653589793"/>
  </joint>
  <joint name="shoulder_pan_joint" type="revolute">
    <parent link="base_link"/>
    <child link="shoulder_link"/>
    <origin xyz="0 0 0.089159" rpy="0 0 3.141592653589793"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="150" velocity="3.141592653589793"/>
  </joint>
  <joint name="shoulder_lift_joint" type="revolute">
    <parent link="shoulder_link"/>
    <child link="upper_arm_link"/>
    <origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="150" velocity="3.141592653589793"/>
  </joint>
  <joint name="elbow_joint" type="revolute">
    <parent link="upper_arm_link"/>
    <child link="forearm_link"/>
    <origin xyz="-0.425 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.141592653589793" upper="3.141592653589793" effort="150" velocity="3.141592653589793"/>
  </joint>
  <joint name="wrist_1_joint" type="revolute">
    <parent link="forearm_link"/>
    <child link="wrist_1_link"/>
    <origin xyz="-0.39225 0 0.10915" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="28" velocity="3.141592653589793"/>
  </joint>
  <joint name="wrist_2_joint" type="revolute">
    <parent link="wrist_1_link"/>
    <child link="wrist_2_link"/>
    <origin xyz="0 -0.09465 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="28" velocity="3.141592653589793"/>
  </joint>
  <joint name="wrist_3_joint" type="revolute">
    <parent link="wrist_2_link"/>
    <child link="wrist_3_link"/>
    <origin xyz="0 0.0823 0" rpy="-1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="28" velocity="3.141592653589793"/>
  </joint>
  <joint name="wrist_3_link-tool0" type="fixed">
    <parent link="wrist_3_link"/>
    <child link="tool0"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
  </joint>
</robot>
