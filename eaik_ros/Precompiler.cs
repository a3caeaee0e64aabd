using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Eaik.Ros;

/// <summary>Compiles the code that a rehearsal cannot run, because it would show on the graph or needs a peer.</summary>
internal static class Precompiler
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    /// <summary>Compiles each type's methods, its lambdas among them. Generic methods are left to their first call.</summary>
    public static void Compile(params Type[] types)
    {
        foreach (var type in types.Where(type => RuntimeFeature.IsDynamicCodeCompiled && !type.ContainsGenericParameters))
        {
            CompileMembers(type);
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A method that was trimmed needs no compiling.")]
    private static void CompileMembers(Type type)
    {
        foreach (var method in type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
        {
            // A native function is bound at its first call, which may never come.
            if (!method.IsAbstract && !method.Attributes.HasFlag(MethodAttributes.PinvokeImpl) && !method.ContainsGenericParameters && method.MethodImplementationFlags != MethodImplAttributes.Runtime)
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }

        Compile(type.GetNestedTypes(Declared));
    }
}
