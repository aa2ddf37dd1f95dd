namespace FastKin.Tests;

public class CheckpointFileTests
{
    [Fact]
    public void ADamagedOrForeignCheckpointIsRefused()
    {
        var job = new Job(Rnas.Ten) { Seed = 1, Runs = 30 };
        byte[] stored = CheckpointFile.Write(new Checkpoint(Command.Mfpt, [job])).ToArray();
        Job colder = job with { Model = new(temperature: 30) };
        Expect.Refused(
            () => CheckpointFile.Read(stored).Restore(new Checkpoint(Command.Mfpt, [colder])),
            "temperature"
        );
        Expect.Refused(() => CheckpointFile.Read(stored).Restore(new Checkpoint(Command.Compare, [job])), "command");
        Expect.Refused(() => CheckpointFile.Read(stored.AsMemory(..^1)), "damaged");
        stored[stored.Length / 2] ^= 1;
        Expect.Refused(() => CheckpointFile.Read(stored), "damaged");
    }
}
