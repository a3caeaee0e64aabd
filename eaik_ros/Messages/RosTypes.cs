namespace Eaik.Ros.Messages;

/// <summary>A message type's name, and the hash of its definition that peers since Iron expect in discovery.</summary>
/// <param name="Kind"><c>msg</c>, or <c>srv</c> for a half of a service.</param>
internal sealed record MessageType(string Package, string Kind, string Name, string Hash);

internal sealed record ServiceType(string Package, string Name, string RequestHash, string ResponseHash)
{
    public MessageType Request { get; } = new(Package, "srv", Name + "_Request", RequestHash);

    public MessageType Response { get; } = new(Package, "srv", Name + "_Response", ResponseHash);
}

/// <summary>Every type that the node puts on the wire. The hashes are RIHS01, as Jazzy computes them.</summary>
internal static class RosTypes
{
    public static readonly MessageType Text = new("std_msgs", "msg", "String",
        "df668c740482bbd48fb39d76a70dfd4bd59db1288021743503259e948f6b1a18");

    public static readonly MessageType Clock = new("rosgraph_msgs", "msg", "Clock",
        "692f7a66e93a3c83e71765d033b60349ba68023a8c689a79e48078bcb5c58564");

    public static readonly MessageType JointState = new("sensor_msgs", "msg", "JointState",
        "a13ee3a330e346c9d87b5aa18d24e11690752bd33a0350f11c5882bc9179260e");

    public static readonly MessageType PointCloud = new("sensor_msgs", "msg", "PointCloud2",
        "9198cabf7da3796ae6fe19c4cb3bdd3525492988c70522628af5daa124bae2b5");

    public static readonly MessageType Transforms = new("tf2_msgs", "msg", "TFMessage",
        "e369d0f05a23ae52508854b66f6aa0437f3449d652e8cbf22d5abe85d020f087");

    public static readonly MessageType Log = new("rcl_interfaces", "msg", "Log",
        "e28ce254ca8abc06abf92773b74602cdbf116ed34fbaf294fb9f81da9f318eac");

    public static readonly MessageType ParameterEvent = new("rcl_interfaces", "msg", "ParameterEvent",
        "043e627780fcad87a22d225bc2a037361dba713fca6a6b9f4b869a5aa0393204");

    public static readonly MessageType Diagnostics = new("diagnostic_msgs", "msg", "DiagnosticArray",
        "5a8a36efb05fb25070fa0fb3810290c0e6cd4862b54a8fb975a1ee8dc55a333e");

    public static readonly MessageType Graph = new("rmw_dds_common", "msg", "ParticipantEntitiesInfo",
        "91a0593bacdcc50ea9bdcf849a938b128412cc1ea821245c663bcd26f83c295e");

    public static readonly MessageType PlanningScene = new("moveit_msgs", "msg", "PlanningScene",
        "0f58540ad5eab4b9ea827d53b763c793d8cabd202b3b301fcee25afa4ce1bd80");

    public static readonly MessageType PlanningSceneWorld = new("moveit_msgs", "msg", "PlanningSceneWorld",
        "e08e6a4a81ca6b6a6953ac758dadc2c949555093efea6a9a22d9accf62c2c099");

    public static readonly MessageType CollisionObject = new("moveit_msgs", "msg", "CollisionObject",
        "74b0acd6d56be032bf4f764b2c2633f50588b5fb2bd71e97206c59052747cf7e");

    public static readonly MessageType AttachedObject = new("moveit_msgs", "msg", "AttachedCollisionObject",
        "7fdfe7951a33a857f20fc42c9ed410a38d06dd0c209ac774ecea746dc487dc41");

    public static readonly ServiceType ApplyPlanningScene = new("moveit_msgs", "ApplyPlanningScene",
        "4303c6065226e57f263fe7e1c03df94ea3ddbc120001cbbc4e757d7801da0a56",
        "8e618d93f6779a2e3f95d84c363f8cc996297b586b683a53750879506e8eaaf1");

    public static readonly ServiceType GetPlanningScene = new("moveit_msgs", "GetPlanningScene",
        "ac8ce45f7638bcc6d6661f66e836e4edd218107682f68e3292dac1f79f29c1ec",
        "8a2b63777b386eeffec08730a19dae73e4950fec294825d9d53f24b935e6ec95");

    public static readonly ServiceType GetPositionIk = new("moveit_msgs", "GetPositionIK",
        "2fc6ac96ee9a8523466c443f06e7c76c47bd3e6b8698edc517ea82cf0b56e747",
        "e80acd352080518d3498cc09f4dd84e0303e31128237de11d4019c8a5937b19f");

    public static readonly ServiceType GetPositionFk = new("moveit_msgs", "GetPositionFK",
        "03282430a957ca7dd7e8a84b4f13225c39c467ec79efb77d9554e7b8d4cd6055",
        "a1b88541679d04b392399fb4633adb55afaea22d3d5c38c79ad65f7cae6f4f2c");

    public static readonly ServiceType GetStateValidity = new("moveit_msgs", "GetStateValidity",
        "189b312daa94b06344969f688adc5935f3ab08208e57024e6187d5c620f5aeae",
        "2ad22d068a72cb1b17d1a6056aded2ffcaa01136b598cd1dc74fc025fbee2ecc");

    public static readonly ServiceType Solve = new("eaik_ros", "Solve",
        "efdc8d95646a573fca3b6232183a82cdea068064dd91221bc10d703afc54bbc5",
        "6e06bc938e98239d38a1e0e418f707479de17d0a6a4b61666833e64e8bf20476");

    public static readonly ServiceType DescribeParameters = new("rcl_interfaces", "DescribeParameters",
        "05dd1c2bc87dec2627105c8070d6f9725c781a4f2ab852975bf105462b82b644",
        "ad6747319613c6131589e062e095b469a46cc764f7d0f12a001a49e6cd893995");

    public static readonly ServiceType GetParameters = new("rcl_interfaces", "GetParameters",
        "135a9e1c3d7cebef792f6687d7ddf99949b21a0bd9a320d863a9110a3f5cf4d6",
        "9fa773b46e39cc5d02db6224d8fd520bb9caeeffc2b27c96c1e59431baba9f2a");

    public static readonly ServiceType GetParameterTypes = new("rcl_interfaces", "GetParameterTypes",
        "87d7ec5ef545d4daa289d500025d31fb2437bc8b8365ca367161c4dac4be33fd",
        "ac1335dce67c478e669434f6ac2fbff34fcd529580f272d3006785ba8b54e47f");

    public static readonly ServiceType ListParameters = new("rcl_interfaces", "ListParameters",
        "a1b0b5d6b967a5b8ac5bc8563c3ea678f349e312a6a4967227c5a96bc5ce38df",
        "31b937b82de3612426be79f231e386259f97e8dc843e3f2845288b4bfa296bdd");

    public static readonly ServiceType SetParameters = new("rcl_interfaces", "SetParameters",
        "130d46386b7e84ea9ecf60608a4d83cbe5e5cb7c6cc5b712b7a4e3a6c254e932",
        "7a0e8140a0b8d98308fa81a5403a766e610af29a239caf54b7553227906fc266");

    public static readonly ServiceType SetParametersAtomically = new("rcl_interfaces", "SetParametersAtomically",
        "db0bd950ed5ed867a0e90b225e44dea382d762c0762ff3e0ee842190042a59e5",
        "31b1a38c5b0b9d893ee24da45f69638f4561c78461d82d52750f429b534502b8");
}
