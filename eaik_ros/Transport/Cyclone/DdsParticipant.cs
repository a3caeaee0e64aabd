using System.Text;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Transport.Cyclone;

/// <summary>A DDS participant that makes readers and writers with ROS 2's type names and qualities of service.</summary>
internal sealed unsafe class DdsParticipant : IDisposable
{
    private const long MaxBlockingNanoseconds = 1_000_000_000;

    private readonly int domain;

    // A sample refers to its type, so none may be made while the participant and its types are being deleted.
    private readonly ReaderWriterLockSlim lifetime = new();
    private bool closed;

    public DdsParticipant(NetworkSettings settings, string enclave)
    {
        CycloneLibrary.Load();
        CycloneDomain.Join(settings);
        domain = settings.Domain;
        var qos = CreateQos($"enclave={(enclave.Length > 0 ? enclave : "/")};");
        Handle = Dds.dds_create_participant((uint)domain, qos, null);
        Dds.dds_delete_qos(qos);
        if (Handle < 0)
        {
            CycloneDomain.Leave(domain);
            Dds.Check(Handle, "create a participant");
        }
    }

    public int Handle { get; }

    public static Gid GidOf(int entity)
    {
        var gid = new Gid { Data = new byte[Gid.Size] };
        fixed (byte* bytes = gid.Data)
        {
            Dds.Check(Dds.dds_get_guid(entity, bytes), "identify an endpoint");
        }

        return gid;
    }

    public DdsReader CreateReader(string topic, MessageType type, Qos qos, string userData = "") =>
        new(CreateEndpoint(writer: false, topic, type, qos, userData, out _));

    public DdsWriter CreateWriter(string topic, MessageType type, Qos qos, string userData = "") =>
        new(this, CreateEndpoint(writer: true, topic, type, qos, userData, out var sampleType), sampleType);

    /// <summary>Keeps the participant open until <see cref="Exit"/>, unless it is closed already.</summary>
    public bool TryEnter()
    {
        lifetime.EnterReadLock();
        if (!closed)
        {
            return true;
        }

        Exit();
        return false;
    }

    public void Exit() => lifetime.ExitReadLock();

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "CA2213", Justification = "Late replies still take the lock, to learn that it is closed.")]
    public void Dispose()
    {
        lifetime.EnterWriteLock();
        var wasOpen = !closed;
        closed = true;
        lifetime.ExitWriteLock();
        if (wasOpen)
        {
            _ = Dds.dds_delete(Handle);
            CycloneDomain.Leave(domain);
        }
    }

    private static void* CreateQos(string userData)
    {
        var qos = Dds.dds_create_qos();
        Dds.dds_qset_userdata(qos, userData, (nuint)Encoding.UTF8.GetByteCount(userData));
        return qos;
    }

    private int CreateEndpoint(bool writer, string name, MessageType type, Qos qos, string userData, out void* sampleType)
    {
        // Cyclone swaps in the type that it already has under this name, if any.
        var registered = RawSamples.CreateType($"{type.Package}::{type.Kind}::dds_::{type.Name}_");
        var topic = Dds.Check(Dds.dds_create_topic_sertype(Handle, name, &registered, null, null, null), $"create the topic {name}");
        sampleType = registered;

        const int KeepLast = 0, Unlimited = -1;
        var policies = CreateQos(type.Hash.Length > 0 ? $"{userData}typehash=RIHS01_{type.Hash};" : userData);
        Dds.dds_qset_reliability(policies, qos.Reliable ? 1 : 0, MaxBlockingNanoseconds);
        Dds.dds_qset_history(policies, KeepLast, qos.Depth);
        Dds.dds_qset_durability(policies, qos.Latched ? 1 : 0);
        Dds.dds_qset_durability_service(policies, 0, KeepLast, qos.Depth, Unlimited, Unlimited, Unlimited);
        Dds.dds_qset_writer_data_lifecycle(policies, autodispose: 0);
        var endpoint = writer ? Dds.dds_create_writer(Handle, topic, policies, null) : Dds.dds_create_reader(Handle, topic, policies, null);
        Dds.dds_delete_qos(policies);
        return Dds.Check(endpoint, $"open {name}");
    }
}
