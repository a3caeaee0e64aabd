using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Services;

/// <summary>Asks MoveIt whether one request's candidates are free of collisions.</summary>
/// <param name="given">The request's own state, for its attached bodies.</param>
internal sealed class MoveGroupCheck(ServiceClient validity, RobotStateMsg given, string group, Deadline deadline)
    : ICollisionCheck
{
    public const string Service = "check_state_validity";

    public Contact? Find(RobotState candidate, ServedArm[] arms)
    {
        var verdict = Ask(candidate);
        if (verdict.Valid)
        {
            return null;
        }

        var decisive = Array.Find(verdict.Contacts, contact => IsDecidedByTip(contact, candidate.Model, arms));
        return (decisive ?? verdict.Contacts.FirstOrDefault()) switch
        {
            null => new Contact(null, IsDecidedByTip: false),
            { BodyType1: ContactInformation.WorldObject } contact =>
                new(new(contact.ContactBody2, contact.ContactBody1), decisive is not null),
            var contact => new(new(contact.ContactBody1, contact.ContactBody2), decisive is not null),
        };
    }

    private static bool IsDecidedByTip(ContactInformation contact, RobotModel model, ServedArm[] arms)
    {
        var link = (contact.BodyType1, contact.BodyType2) switch
        {
            (ContactInformation.RobotLink, ContactInformation.WorldObject) => contact.ContactBody1,
            (ContactInformation.WorldObject, ContactInformation.RobotLink) => contact.ContactBody2,
            _ => "",
        };
        return model.HasLink(link) && Array.Exists(arms, arm => arm.PlacesWithTip(link));
    }

    private GetStateValidityResponse Ask(RobotState candidate)
    {
        var state = candidate.ToMessage();
        state.AttachedCollisionObjects = given.AttachedCollisionObjects;
        state.IsDiff = !given.ReplacesAttachedBodies;
        try
        {
            var question = new GetStateValidityRequest { RobotState = state, GroupName = group };
            return validity.Call<GetStateValidityResponse>(question, deadline.Remaining);
        }
        catch (Exception error) when (error is MalformedMessageException or TransportException)
        {
            throw ChosenCheck.Impossible($"{Service} failed: {error.Message}");
        }
    }
}
