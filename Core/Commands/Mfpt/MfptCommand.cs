namespace FastKin;

internal sealed class MfptCommand : SampledCommand
{
    public override Command Command => Command.Mfpt;

    public override string Purpose => "First passage times";

    public override SampledResult Summarize(Origin origin, RunPlan plan, Outcome[] outcomes) =>
        new MfptResult(origin, plan, outcomes);

    protected override Result Compute(Job given, Control control)
    {
        (Job job, StateSpace space) = FillDefaults(given, given.Recurrence ? Aim.Return : Aim.Passage, control);
        var batch = new Batch(job, space, control, control.Checkpoint?.For(Command, given));
        return Summarize(Origin.Of(job, Command, space.Warnings), PlanOf(job), batch.Run());
    }
}
