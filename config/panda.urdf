<?xml version="1.0"?>
<!-- Franka Emika Panda without its hand, from the maker's DH table and joint limits. -->
<robot name="panda">
  <material name="white"><color rgba="0.93 0.93 0.93 1"/></material>
  <material name="dark"><color rgba="0.25 0.25 0.27 1"/></material>

  <link name="panda_link0">
    <visual><origin xyz="0 0 0.07" rpy="0 0 0"/><geometry><cylinder radius="0.085" length="0.14"/></geometry><material name="dark"/></visual>
  </link>
  <link name="panda_link1">
    <visual><origin xyz="0 0 -0.096" rpy="0 0 0"/><geometry><cylinder radius="0.058" length="0.192"/></geometry><material name="white"/></visual>
  </link>
  <link name="panda_link2">
    <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.06" length="0.2"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0 -0.097 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.056" length="0.194"/></geometry><material name="white"/></visual>
  </link>
  <link name="panda_link3">
    <visual><origin xyz="0 0 -0.061" rpy="0 0 0"/><geometry><cylinder radius="0.054" length="0.122"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0.041 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.045" length="0.083"/></geometry><material name="white"/></visual>
  </link>
  <link name="panda_link4">
    <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.054" length="0.18"/></geometry><material name="white"/></visual>
    <visual><origin xyz="-0.041 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.045" length="0.083"/></geometry><material name="white"/></visual>
    <visual><origin xyz="-0.0825 0.06 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.052" length="0.12"/></geometry><material name="white"/></visual>
  </link>
  <link name="panda_link5">
    <visual><origin xyz="0 0 -0.132" rpy="0 0 0"/><geometry><cylinder radius="0.045" length="0.264"/></geometry><material name="white"/></visual>
  </link>
  <link name="panda_link6">
    <visual><origin xyz="0 0 0" rpy="0 0 0"/><geometry><cylinder radius="0.046" length="0.13"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0.044 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.038" length="0.088"/></geometry><material name="white"/></visual>
  </link>
  <link name="panda_link7">
    <visual><origin xyz="0 0 0.02" rpy="0 0 0"/><geometry><cylinder radius="0.044" length="0.14"/></geometry><material name="white"/></visual>
    <visual><origin xyz="0 0 0.098" rpy="0 0 0"/><geometry><cylinder radius="0.032" length="0.018"/></geometry><material name="dark"/></visual>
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
