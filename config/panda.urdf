<?xml version="1.0"?>
<!-- Franka Emika Panda without its hand, from the maker's DH table and joint limits. -->
<!-- The collision shapes are approximate: simple solids around the links of Franka's collision model.
     They leave out the hand and cables. For close work, use the maker's description with its meshes. -->
<robot name="panda">
  <material name="white"><color rgba="0.93 0.93 0.93 1"/></material>
  <material name="dark"><color rgba="0.25 0.25 0.27 1"/></material>

  <link name="panda_link0">
    <visual><origin xyz="0 0 0.07" rpy="0 0 0"/><geometry><cylinder radius="0.085" length="0.14"/></geometry><material name="dark"/></visual>
    <collision><origin xyz="-0.035 0 0.06"/><geometry><cylinder radius="0.102" length="0.04"/></geometry></collision>
    <collision><origin xyz="-0.043 0 0.0195"/><geometry><cylinder radius="0.115" length="0.041"/></geometry></collision>
    <collision><origin xyz="-0.011 0 0.1255"/><geometry><cylinder radius="0.071" length="0.031"/></geometry></collision>
    <collision><origin xyz="-0.023 0 0.095"/><geometry><cylinder radius="0.086" length="0.03"/></geometry></collision>
  </link>
  <link name="panda_link1">
    <visual><origin xyz="0 0 -0.096" rpy="0 0 0"/><geometry><cylinder radius="0.058" length="0.192"/></geometry><material name="white"/></visual>
    <collision><origin xyz="0.0005 -0.046 -0.007"/><geometry><box size="0.111 0.168 0.124"/></geometry></collision>
    <collision><origin xyz="0.0005 -0.0255 -0.104"/><geometry><box size="0.111 0.161 0.07"/></geometry></collision>
    <collision><origin xyz="-0.001 -0.011 -0.166"/><geometry><cylinder radius="0.067" length="0.054"/></geometry></collision>
  </link>
  <link name="panda_link2">
    <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.06" length="0.2"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0 -0.097 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.056" length="0.194"/></geometry><material name="white"/></visual>
    <collision><origin xyz="-0.0005 -0.0065 0.046"/><geometry><box size="0.111 0.125 0.168"/></geometry></collision>
    <collision><origin xyz="-0.0005 -0.109 0.0255"/><geometry><box size="0.111 0.08 0.161"/></geometry></collision>
    <collision><origin xyz="0.001 -0.172 0.009" rpy="1.5707963 0 0"/><geometry><cylinder radius="0.065" length="0.046"/></geometry></collision>
  </link>
  <link name="panda_link3">
    <visual><origin xyz="0 0 -0.061" rpy="0 0 0"/><geometry><cylinder radius="0.054" length="0.122"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0.041 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.045" length="0.083"/></geometry><material name="white"/></visual>
    <collision><origin xyz="0.118 0.046 -0.0075"/><geometry><box size="0.04 0.126 0.121"/></geometry></collision>
    <collision><origin xyz="0.063 0.032 -0.033"/><geometry><box size="0.07 0.16 0.178"/></geometry></collision>
    <collision><origin xyz="0.0075 0.017 -0.0475"/><geometry><box size="0.041 0.144 0.149"/></geometry></collision>
    <collision><origin xyz="-0.034 0.0025 -0.064"/><geometry><box size="0.042 0.113 0.116"/></geometry></collision>
  </link>
  <link name="panda_link4">
    <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.054" length="0.18"/></geometry><material name="white"/></visual>
    <visual><origin xyz="-0.041 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.045" length="0.083"/></geometry><material name="white"/></visual>
    <visual><origin xyz="-0.0825 0.06 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.052" length="0.12"/></geometry><material name="white"/></visual>
    <collision><origin xyz="0.036 0.008 0.046"/><geometry><box size="0.04 0.122 0.126"/></geometry></collision>
    <collision><origin xyz="-0.0195 0.0345 0.0315"/><geometry><box size="0.071 0.181 0.161"/></geometry></collision>
    <collision><origin xyz="-0.0755 0.049 0.016"/><geometry><box size="0.041 0.152 0.144"/></geometry></collision>
    <collision><origin xyz="-0.117 0.0655 0.0025"/><geometry><box size="0.042 0.119 0.113"/></geometry></collision>
  </link>
  <link name="panda_link5">
    <visual><origin xyz="0 0 -0.132" rpy="0 0 0"/><geometry><cylinder radius="0.045" length="0.264"/></geometry><material name="white"/></visual>
    <collision><origin xyz="0 0.065 -0.002" rpy="1.5708 0 0"/><geometry><cylinder radius="0.056" length="0.133"/></geometry></collision>
    <collision><origin xyz="0 0.02 -0.129" rpy="-0.25 0 0"/><geometry><cylinder radius="0.062" length="0.22"/></geometry></collision>
    <collision><origin xyz="0 0.055 -0.132" rpy="-0.2 0 0"/><geometry><cylinder radius="0.057" length="0.236"/></geometry></collision>
    <collision><origin xyz="0 0.002 -0.243"/><geometry><cylinder radius="0.06" length="0.045"/></geometry></collision>
  </link>
  <link name="panda_link6">
    <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.046" length="0.13"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0.044 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.038" length="0.088"/></geometry><material name="white"/></visual>
    <collision><origin xyz="-0.0095 0.007 0.021"/><geometry><box size="0.077 0.112 0.072"/></geometry></collision>
    <collision><origin xyz="0.096 0.015 0.0015"/><geometry><box size="0.074 0.134 0.093"/></geometry></collision>
    <collision><origin xyz="0.044 0.0145 0.0115"/><geometry><box size="0.03 0.133 0.089"/></geometry></collision>
  </link>
  <link name="panda_link7">
    <visual><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.044" length="0.14"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0 0 0.098" rpy="0 0 0"/><geometry><cylinder radius="0.032" length="0.018"/></geometry><material name="dark"/></visual>
    <collision><origin xyz="0 0 0.08"/><geometry><cylinder radius="0.046" length="0.058"/></geometry></collision>
    <collision><origin xyz="0.056 0.056 0.084" rpy="0 0 0.7854"/><geometry><box size="0.02 0.069 0.032"/></geometry></collision>
    <collision><origin xyz="0.04 0.04 0.081" rpy="0 0 0.7854"/><geometry><box size="0.032 0.079 0.042"/></geometry></collision>
    <collision><origin xyz="0.014 0.014 0.079"/><geometry><cylinder radius="0.046" length="0.054"/></geometry></collision>
    <collision><origin xyz="-0.033 -0.033 0.076" rpy="0 0 0.7854"/><geometry><box size="0.019 0.048 0.045"/></geometry></collision>
  </link>
  <link name="panda_link8"/>

  <joint name="panda_joint1" type="revolute">
    <parent link="panda_link0"/>
    <child link="panda_link1"/>
    <origin xyz="0 0 0.333" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" effort="87" velocity="2.175"/>
  </joint>
  <joint name="panda_joint2" type="revolute">
    <parent link="panda_link1"/>
    <child link="panda_link2"/>
    <origin xyz="0 0 0" rpy="-1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-1.7628" upper="1.7628" effort="87" velocity="2.175"/>
  </joint>
  <joint name="panda_joint3" type="revolute">
    <parent link="panda_link2"/>
    <child link="panda_link3"/>
    <origin xyz="0 -0.316 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" effort="87" velocity="2.175"/>
  </joint>
  <joint name="panda_joint4" type="revolute">
    <parent link="panda_link3"/>
    <child link="panda_link4"/>
    <origin xyz="0.0825 0 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.0718" upper="-0.0698" effort="87" velocity="2.175"/>
  </joint>
  <joint name="panda_joint5" type="revolute">
    <parent link="panda_link4"/>
    <child link="panda_link5"/>
    <origin xyz="-0.0825 0.384 0" rpy="-1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" effort="12" velocity="2.61"/>
  </joint>
  <joint name="panda_joint6" type="revolute">
    <parent link="panda_link5"/>
    <child link="panda_link6"/>
    <origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-0.0175" upper="3.7525" effort="12" velocity="2.61"/>
  </joint>
  <joint name="panda_joint7" type="revolute">
    <parent link="panda_link6"/>
    <child link="panda_link7"/>
    <origin xyz="0.088 0 0" rpy="1.5707963267948966 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" effort="12" velocity="2.61"/>
  </joint>
  <joint name="panda_joint8" type="fixed">
    <parent link="panda_link7"/>
    <child link="panda_link8"/>
    <origin xyz="0 0 0.107" rpy="0 0 0"/>
  </joint>
</robot>
