<?xml version="1.0"?>
<!-- ABB IRB 6640-185/2.8, from its published dimensions and working range, with ROS-Industrial's frames and names. -->
<!-- The collision shapes are approximate: simple solids around the links of ROS-Industrial's IRB 6640 model.
     They leave out cables and any tool. For close work, use the maker's description with its meshes. -->
<robot name="abb_irb6640">
  <material name="orange"><color rgba="0.95 0.45 0.1 1"/></material>
  <material name="dark"><color rgba="0.25 0.25 0.27 1"/></material>

  <link name="base_link">
    <visual><origin xyz="0 0 0.11"/><geometry><box size="0.9 0.7 0.22"/></geometry><material name="dark"/></visual>
    <collision><origin xyz="-0.154 0.0005 0.243"/><geometry><box size="0.76 0.459 0.038"/></geometry></collision>
    <collision><origin xyz="-0.1235 0 0.112"/><geometry><box size="1.007 0.722 0.224"/></geometry></collision>
  </link>
  <link name="link_1">
    <visual><origin xyz="0 0 -0.36" rpy="0 0 0"/><geometry><cylinder radius="0.33" length="0.4"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0.2 0 -0.1"/><geometry><box size="0.5 0.42 0.3"/></geometry><material name="orange"/></visual>
    <collision><origin xyz="-0.249 -0.09 -0.2365"/><geometry><box size="0.358 0.734 0.637"/></geometry></collision>
    <collision><origin xyz="0.5045 0.0905 -0.036"/><geometry><box size="0.139 0.505 0.564"/></geometry></collision>
    <collision><origin xyz="0.2905 0.0625 -0.156"/><geometry><box size="0.289 0.695 0.82"/></geometry></collision>
    <collision><origin xyz="0.038 0.013 -0.195" rpy="0 1.5707963 0"/><geometry><cylinder radius="0.411" length="0.216"/></geometry></collision>
    <!-- The balancing cylinder and its piston, wherever joint_2 takes them. -->
    <collision><origin xyz="-0.28 -0.19 -0.106"/><geometry><box size="0.656 0.392 0.572"/></geometry></collision>
    <collision><origin xyz="0.097 -0.194 0.13"/><geometry><box size="0.102 0.106 0.2"/></geometry></collision>
  </link>
  <link name="link_2">
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.2" length="0.56"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0 -0.2 0.5375"/><geometry><box size="0.26 0.16 1.075"/></geometry><material name="orange"/></visual>
    <collision><origin xyz="-0.016 -0.148 0.013" rpy="1.5708 0 0"/><geometry><cylinder radius="0.234" length="0.342"/></geometry></collision>
    <collision><origin xyz="0.001 -0.205 0.308" rpy="0.16 0.08 0.05"/><geometry><box size="0.502 0.394 0.705"/></geometry></collision>
    <collision><origin xyz="-0.06 -0.285 0.847" rpy="0.15 0.05 0.44"/><geometry><box size="0.327 0.372 0.518"/></geometry></collision>
    <collision><origin xyz="0.076 -0.291 0.847" rpy="0.15 0 -0.37"/><geometry><box size="0.313 0.372 0.517"/></geometry></collision>
    <collision><origin xyz="-0.003 -0.268 1.069" rpy="1.5708 0 0"/><geometry><cylinder radius="0.179" length="0.282"/></geometry></collision>
    <collision><origin xyz="-0.229 -0.164 -0.061" rpy="1.5708 0 0"/><geometry><cylinder radius="0.096" length="0.168"/></geometry></collision>
  </link>
  <link name="link_3">
    <visual><origin xyz="0 -0.06 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.17" length="0.46"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0.05 0 0.18"/><geometry><box size="0.6 0.3 0.3"/></geometry><material name="orange"/></visual>
    <collision><origin xyz="0.012 -0.0425 -0.136"/><geometry><box size="0.412 0.381 0.126"/></geometry></collision>
    <collision><origin xyz="-0.059 0.298 0.179"/><geometry><box size="0.436 0.082 0.326"/></geometry></collision>
    <collision><origin xyz="-0.0245 0.012 0.1575"/><geometry><box size="0.513 0.49 0.461"/></geometry></collision>
  </link>
  <link name="link_4">
    <visual><origin xyz="0.83 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.1" length="0.98"/></geometry><material name="orange"/></visual>
    <!-- The published link runs back through link_3, whose own shapes are not checked against link_2. -->
    <collision><origin xyz="-0.228 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.091" length="0.098"/></geometry></collision>
    <collision><origin xyz="-0.09 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.106" length="0.182"/></geometry></collision>
    <collision><origin xyz="0.112 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.124" length="0.226"/></geometry></collision>
    <collision><origin xyz="0.382 -0.008 0.001" rpy="0 1.5708 0"/><geometry><cylinder radius="0.146" length="0.318"/></geometry></collision>
    <collision><origin xyz="0.714 -0.005 0"/><geometry><box size="0.358 0.315 0.253"/></geometry></collision>
    <collision><origin xyz="1.142 -0.005 0"/><geometry><box size="0.51 0.357 0.274"/></geometry></collision>
    <collision><origin xyz="1.402 -0.004 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.138" length="0.356"/></geometry></collision>
  </link>
  <link name="link_5">
    <visual><origin xyz="0 0 0" rpy="1.5707963267948966 0 0"/><geometry><cylinder radius="0.11" length="0.22"/></geometry><material name="orange"/></visual>
    <visual><origin xyz="0.09 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.08" length="0.14"/></geometry><material name="orange"/></visual>
    <collision><origin xyz="-0.071 0.0015 0"/><geometry><box size="0.108 0.193 0.17"/></geometry></collision>
    <collision><origin xyz="0.157 0 0" rpy="0 1.5707963 0"/><geometry><cylinder radius="0.096" length="0.042"/></geometry></collision>
    <collision><origin xyz="0.0595 0.0015 0"/><geometry><box size="0.153 0.193 0.206"/></geometry></collision>
  </link>
  <link name="link_6">
    <visual><origin xyz="-0.02 0 0" rpy="0 1.5707963267948966 0"/><geometry><cylinder radius="0.1" length="0.04"/></geometry><material name="dark"/></visual>
    <collision><origin xyz="-0.018 0 -0.002" rpy="0 1.5707963 0"/><geometry><cylinder radius="0.102" length="0.038"/></geometry></collision>
  </link>
  <link name="tool0"/>

  <joint name="joint_1" type="revolute">
    <parent link="base_link"/>
    <child link="link_1"/>
    <origin xyz="0 0 0.78" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.9670597283903604" upper="2.9670597283903604" effort="0" velocity="1.7453"/>
  </joint>
  <joint name="joint_2" type="revolute">
    <parent link="link_1"/>
    <child link="link_2"/>
    <origin xyz="0.32 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.1344640137963142" upper="1.4835298641951802" effort="0" velocity="1.5707"/>
  </joint>
  <joint name="joint_3" type="revolute">
    <parent link="link_2"/>
    <child link="link_3"/>
    <origin xyz="0 0 1.075" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-3.141592653589793" upper="1.2217304763960306" effort="0" velocity="1.5707"/>
  </joint>
  <joint name="joint_4" type="revolute">
    <parent link="link_3"/>
    <child link="link_4"/>
    <origin xyz="0 0 0.2" rpy="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-5.235987755982989" upper="5.235987755982989" effort="0" velocity="2.9671"/>
  </joint>
  <joint name="joint_5" type="revolute">
    <parent link="link_4"/>
    <child link="link_5"/>
    <origin xyz="1.392 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.0943951023931953" upper="2.0943951023931953" effort="0" velocity="2.0944"/>
  </joint>
  <joint name="joint_6" type="revolute">
    <parent link="link_5"/>
    <child link="link_6"/>
    <origin xyz="0.2 0 0" rpy="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-6.283185307179586" upper="6.283185307179586" effort="0" velocity="3.3161"/>
  </joint>
  <joint name="joint_6-tool0" type="fixed">
    <parent link="link_6"/>
    <child link="tool0"/>
    <origin xyz="0 0 0" rpy="0 1.5707963267948966 0"/>
  </joint>
</robot>
