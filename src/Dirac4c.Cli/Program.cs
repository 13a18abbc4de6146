using System.CommandLine;
using System.Runtime.InteropServices;
using Dirac4c.Cli.Commands;

namespace Dirac4c.Cli;

/// <summary>The <c>dirac4c</c> command: arguments in, an exit status out.</summary>
internal static class Program
{
    public static int Main(string[] arguments)
    {
        // A first Ctrl-C stops at the next step; a second one ends the process at once.
        using var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !cancellation.IsCancellationRequested;
            cancellation.Cancel();
        });
        return Run(arguments, new Terminal(Console.Out, Console.Error, cancellation.Token));
    }

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Four-component Dirac-Kohn-Sham calculations on atoms and molecules.")
        {
            EnergyCommand.Create(terminal), CurveCommand.Create(terminal), CompareCommand.Create(terminal), EprCommand.Create(terminal),
            BasisCommand.Create(terminal), DevicesCommand.Create(terminal),
        };
        try
        {
            ParseResult parsed = root.Parse(arguments.Length > 0 ? arguments : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                string cause = parsed.UnmatchedTokens is [string unknown, ..] ? $"Unknown command, option or argument '{unknown}'." : parsed.Errors[0].Message;
                return terminal.Fail(ExitStatus.BadInput, $"{cause} See --help.");
            }

            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error)
        {
            return error switch
            {
                InputException => terminal.Fail(ExitStatus.BadInput, error.Message),
                ConvergenceException => terminal.Fail(ExitStatus.NotConverged, error.Message),
                OperationCanceledException => terminal.Fail(ExitStatus.Failed, "Stopped."),
                IOException or UnauthorizedAccessException => terminal.Fail(ExitStatus.Failed, error.Message),
                OutOfMemoryException => terminal.Fail(ExitStatus.Failed, "The calculation ran out of memory."),
                _ => terminal.Fail(ExitStatus.Failed, $"{error.GetType().Name}: {error.Message}"),
            };
        }
    }
}
