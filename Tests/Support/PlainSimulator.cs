namespace FastKin.Tests;

/// <summary>Algorithm 4 with transcription, on the moves that <see cref="Plain"/> lists.</summary>
internal sealed class PlainSimulator(Job job, Random random)
{
    private readonly Dictionary<string, (string Structure, double Rate)[]> knownMoves = [];

    /// <summary>The time that one run takes from the open chain to a target.</summary>
    public double FirstPassage(string target)
    {
        int length = job.Transcribe is null ? target.Length : job.InitialLength ?? 1;
        string state = new('.', length);
        double time = 0;
        double nextBase = NextBaseTime(0, length);
        while (state != target)
        {
            (string Structure, double Rate)[] moves = MovesOf(state);
            double flux = moves.Sum(move => move.Rate);
            double point = random.NextDouble() * flux;
            time += -Math.Log(1 - random.NextDouble()) / flux;
            if (time < nextBase)
            {
                state = Choose(moves, point);
            }
            else
            {
                time = nextBase;
                state += ".";
                nextBase = NextBaseTime(time, state.Length);
            }
        }

        return time;
    }

    /// <summary>The move at a point between 0 and the flux, with the rates laid end to end.</summary>
    private static string Choose((string Structure, double Rate)[] moves, double point)
    {
        foreach ((string structure, double rate) in moves)
        {
            point -= rate;
            if (point < 0)
            {
                return structure;
            }
        }

        throw new InvalidOperationException("the point lies beyond the flux");
    }

    /// <summary>When the next base arrives, if the chain has just reached this length.</summary>
    private double NextBaseTime(double now, int length)
    {
        if (length == job.Sequence!.Length)
        {
            return double.PositiveInfinity;
        }

        double paused = job.Pauses.Where(pause => pause.Position == length).Sum(pause => pause.Duration);
        return now + job.Transcribe!.Value + paused;
    }

    private (string Structure, double Rate)[] MovesOf(string state)
    {
        if (!knownMoves.TryGetValue(state, out var moves))
        {
            moves = Plain.Moves(job, state);
            knownMoves[state] = moves;
        }

        return moves;
    }
}
