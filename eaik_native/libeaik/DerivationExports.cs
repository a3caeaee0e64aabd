using System.Runtime.InteropServices;
using Eaik.Selection;

namespace Eaik.Native;

/// <summary>The functions of eaik.h that make one solver from another.</summary>
internal static unsafe class DerivationExports
{
    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_lock")]
    public static nint Lock(nint solver, byte* joint, double value)
    {
        try
        {
            var setup = NativeSolver.From(solver).Setup;
            return NativeSolver.Create(setup.For(setup.Chain.Lock(Boundary.RequiredText(joint, "joint"), value)));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_with_tool")]
    public static nint WithTool(nint solver, Pose* tool)
    {
        try
        {
            var setup = NativeSolver.From(solver).Setup;
            return NativeSolver.Create(setup.For(setup.Chain.WithTool(Boundary.RequiredPose(tool, "tool"))));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_in_frame")]
    public static nint InFrame(nint solver, Pose* frame)
    {
        try
        {
            var setup = NativeSolver.From(solver).Setup;
            return NativeSolver.Create(setup.For(setup.Chain.InFrame(Boundary.RequiredPose(frame, "frame"))));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_with_option_text")]
    public static nint WithOptionText(nint solver, byte* name, byte* text)
    {
        try
        {
            var option = OptionTable.Named(Boundary.RequiredText(name, "name"));
            var value = Boundary.RequiredText(text, option.Name);
            return NativeSolver.Create(NativeSolver.From(solver).Setup.With(option, value));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_with_option_numbers")]
    public static nint WithOptionNumbers(nint solver, byte* name, double* numbers, nuint length)
    {
        try
        {
            var option = OptionTable.Named(Boundary.RequiredText(name, "name"));
            var values = Boundary.Buffer(numbers, length, option.Name);
            return NativeSolver.Create(NativeSolver.From(solver).Setup.With(option, values));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_avoid_collisions")]
    public static nint AvoidCollisions(nint solver, byte* srdfPath, byte* packagePath)
    {
        try
        {
            var setup = NativeSolver.From(solver).Setup;
            var folders = Boundary.Text(packagePath)?.Split(':', StringSplitOptions.RemoveEmptyEntries) ?? [];
            return NativeSolver.Create(setup.AvoidingCollisions(Boundary.Text(srdfPath), folders));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "eaik_backend_in_scene")]
    public static nint InScene(nint solver, nint scene)
    {
        try
        {
            return NativeSolver.Create(NativeSolver.From(solver).Setup.In(NativeScene.From(scene)));
        }
        catch (Exception error)
        {
            return Boundary.Nothing(error);
        }
    }
}
