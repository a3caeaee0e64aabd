using System.Runtime.InteropServices;
using Eaik.Description;

namespace Eaik.Native;

/// <summary>The functions of eaik.h that describe an arm by bytes, by a table or by new limits.</summary>
internal static unsafe class DescriptionExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_create_from_bytes")]
    public static nint CreateFromBytes(byte* bytes, nuint length, byte* path, byte* baseLink, byte* tipLink)
    {
        try
        {
            var file = Boundary.RequiredText(path, "path");
            var text = Decode(bytes, length, file);
            return TableFile.Handles(file)
                ? CreateFromTable(text, file, baseLink, tipLink)
                : SolverExports.Create(Robot.Parse(text, file, file), baseLink, tipLink);
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_create_from_group")]
    public static nint CreateFromGroup(
        byte* bytes, nuint length, byte* path, byte* baseLink, byte* tipLink, byte* srdfPath, byte* name)
    {
        try
        {
            var file = Boundary.RequiredText(path, "path");
            var robot = TableFile.Handles(file)
                ? throw new EaikException($"{file}: a YAML file is one chain, and has no groups")
                : Robot.Parse(Decode(bytes, length, file), file, file);
            var srdf = Srdf.FromFile(Boundary.RequiredText(srdfPath, "srdf_path"), robot);
            var group = srdf.ChainGroup(Boundary.RequiredText(name, "group"));
            var chain = robot.Chain(Boundary.Text(baseLink) ?? group.BaseLink, Boundary.Text(tipLink) ?? group.TipLink);
            var solver = IkSolver.For(chain.WithWarnings([.. chain.Warnings, .. srdf.Warnings]));
            return NativeSolver.Create(new SolverSetup(solver) { Robot = robot });
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_create_from_dh")]
    public static nint CreateFromDh(NativeDhRow* rows, nuint count, int isModified, NativeJoint* joints)
    {
        try
        {
            var table = Boundary.Buffer(rows, count, "rows").ToArray();
            var alpha = Array.ConvertAll(table, row => row.Alpha);
            var a = Array.ConvertAll(table, row => row.A);
            var d = Array.ConvertAll(table, row => row.D);
            var theta = Array.ConvertAll(table, row => row.Theta);
            var named = JointsOf(joints, count);
            return Create(isModified != 0 ? Chain.FromModifiedDh(alpha, a, d, theta, named) : Chain.FromDh(alpha, a, d, theta, named));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_create_from_axes")]
    public static nint CreateFromAxes(Vec3* axes, Vec3* offsets, nuint count, NativeJoint* joints)
    {
        try
        {
            var directions = Boundary.Buffer(axes, count, "axes");
            return Create(Chain.FromAxes(directions, Boundary.Buffer(offsets, count + 1, "offsets"), JointsOf(joints, count)));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_with_limits")]
    public static nint WithLimits(nint solver, byte* joint, double lower, double upper)
    {
        try
        {
            var setup = NativeSolver.From(solver).Setup;
            var index = setup.Chain.IndexOf(Boundary.RequiredText(joint, "joint"));
            var limited = Limited(setup.Chain.Joints[index], lower, upper);
            return NativeSolver.Create(setup.For(setup.Chain.With(index, limited)));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    public static nint CreateFromTable(string text, string path, byte* baseLink, byte* tipLink) =>
        Create(TableFile.Parse(text, path, Boundary.Text(baseLink), Boundary.Text(tipLink)));

    private static string Decode(byte* bytes, nuint length, string file)
    {
        var content = Boundary.Buffer(bytes, length, "bytes");
        TextFile.CheckSize(content.Length, file);
        return TextFile.Decode(content);
    }

    private static nint Create(Chain chain) => NativeSolver.Create(new SolverSetup(IkSolver.For(chain)));

    private static Joint[] JointsOf(NativeJoint* joints, nuint count) =>
        joints is null ? [] : Array.ConvertAll(Boundary.Buffer(joints, count, "joints").ToArray(), joint => JointList.ToJoint(joint));

    private static Joint Limited(Joint joint, double lower, double upper)
    {
        var turns = joint.Kind != JointKind.Prismatic;
        var isEndless = turns && double.IsNegativeInfinity(lower) && double.IsPositiveInfinity(upper);
        var limits = FormattableString.Invariant($"the limits [{lower}, {upper}] of joint '{joint.Name}'");
        if (!isEndless && !(double.IsFinite(upper - lower) && lower <= upper))
        {
            throw new EaikException($"{limits} must be finite and in order{(turns ? ", or both infinite" : "")}");
        }

        if (joint.LockedAt < lower || joint.LockedAt > upper)
        {
            throw new EaikException($"{limits} leave out the value that it is locked at");
        }

        var kind = isEndless ? JointKind.Continuous : turns ? JointKind.Revolute : JointKind.Prismatic;
        return joint with { Kind = kind, Lower = lower, Upper = upper, LimitsProblem = null };
    }
}
