using System.CommandLine;
using System.Globalization;
using Dirac4c.Molecules;

namespace Dirac4c.Cli.Commands;

/// <summary>The argument and options that all calculations share.</summary>
internal sealed class JobOptions
{
    private static readonly Settings Defaults = new();

    private readonly Command command;
    private readonly Argument<string> molecule = new("MOLECULE") { Description = "An XYZ file, an element (Hg), or a diatomic formula (AuH, Au2, HgH+)." };
    private readonly Option<string> bond, hamiltonian, functional, charge, multiplicity, nucleus, accuracy, units, speedOfLight, device, threads, maxIterations;
    private readonly Option<string> integrals, ssss, interaction, symmetry, mu, memory, occupation, omega, blockOccupations;
    private readonly Option<string[]> basis, isotope;
    private readonly Option<bool> json, mp2, frozenCore, counterpoise;

    public JobOptions(Command command)
    {
        this.command = command;
        command.Add(molecule);
        bond = Add<string>("--bond", "LENGTH", "The bond length of a diatomic, or the mean of those to a central atom.");
        hamiltonian = Add<string>("--hamiltonian", "NAME", "dirac (default), dks2-ri, x2c, nesc-ep, zora, iora, ioramm, resc, dk1..dk3, dkN-dkM, nonrel; sf- before x2c to dk3 for spin-free.");
        functional = Add<string>("--xc", "NAME", Choices(Settings.Functionals));
        basis = Add<string[]>("--basis", "NAME", $"{Defaults.Basis[0]} (default), another name (see basis list) or a file; Au=NAME for one element. Repeatable.");
        charge = Add<string>("--charge", "N", "The net charge; 0 by default.");
        multiplicity = Add<string>("--multiplicity", "N", "2S + 1; by default the lowest that fits, or an atom's ground state.");
        occupation = Add<string>("--occupation", "RULE", "aufbau (default), or average for a spherical atom without spin.");
        omega = Add<string>("--omega", "OMEGA", "The Omega of the wanted state of an atom or linear molecule, such as 3/2.");
        blockOccupations = Add<string>("--block-occupations", "NAME=N,...", "The electrons in some symmetries, such as 1/2=22,-1/2=21.");
        nucleus = Add<string>("--nucleus", "MODEL", "gaussian (default), point.");
        isotope = Add<string[]>("--isotope", "Au=197", "The mass number of an element; by default its most abundant or longest-lived. Repeatable.");
        accuracy = Add<string>("--accuracy", "LEVEL", "normal (default; total energy within 1e-4 hartree), tight (1e-5).");
        integrals = Add<string>("--integrals", "METHOD", "auto (default), fitted, exact, pseudospectral.");
        ssss = Add<string>("--ssss", "MODE", "full (default), or scc: Visscher's correction in place of exact (SS|SS) integrals.");
        interaction = Add<string>("--interaction", "NAME", "coulomb (default), gaunt.");
        symmetry = Add<string>("--symmetry", "MODE", "auto (default), or none to treat a linear molecule as a general one.");
        mu = Add<string>("--mu", "MU", "The range separation in inverse bohr; by default the functional's own.");
        mp2 = Add<bool>("--mp2", null, "Add the MP2 correlation energy to spin-free Hartree-Fock.");
        frozenCore = Add<bool>("--frozen-core", null, "Leave the core electrons out of MP2.");
        counterpoise = Add<bool>("--counterpoise", null, "Correct for the basis-set superposition error between the atoms.");
        units = Add<string>("--units", "UNIT", "angstrom (default), bohr: the unit of all lengths in the input.");
        speedOfLight = Add<string>("--speed-of-light", "C", $"In atomic units; {Defaults.SpeedOfLight} by default.");
        device = Add<string>("--device", "DEVICE", "auto (default), cpu, cuda[:N], opencl[:N].");
        threads = Add<string>("--threads", "N", "CPU threads; by default one a core.");
        memory = Add<string>("--memory", "SIZE", "The most memory to use, such as 8GB or 500MB; by default four fifths of the machine's.");
        maxIterations = Add<string>("--max-iterations", "N", $"The most SCF iterations at a geometry; {Defaults.MaxIterations} by default.");
        json = Add<bool>("--json", null, "Print one JSON object; progress goes to standard error.");
    }

    private enum LengthUnit
    {
        Angstrom,
        Bohr,
    }

    public static double Number(string option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new InputException($"{option} needs a number, not '{text}'.");

    public static int Integer(string option, string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : throw new InputException($"{option} needs a whole number, not '{text}'.");

    /// <summary>Entries of the form NAME=VALUE. A later one replaces an earlier.</summary>
    public static Dictionary<string, TValue> Pairs<TValue>(string option, string example, string[]? entries, Func<string, string, TValue> parse)
    {
        Dictionary<string, TValue> pairs = [];
        foreach (string entry in entries ?? [])
        {
            string[] parts = entry.Split('=', StringSplitOptions.TrimEntries);
            pairs[parts[0]] = parts.Length == 2 ? parse(option, parts[1]) : throw new InputException($"{option} needs entries such as {example}, not '{entry}'.");
        }

        return pairs;
    }

    public double AngstromPerUnit(ParseResult parsed) => Choice<LengthUnit>(parsed, units) == LengthUnit.Bohr ? Units.AngstromPerBohr : 1;

    public Job Read(ParseResult parsed)
    {
        string text = parsed.GetRequiredValue(molecule);
        if (text.StartsWith("--", StringComparison.Ordinal))
        {
            throw new InputException($"Unknown option '{text}'. See --help.");
        }

        bool isFile = File.Exists(text) || text.AsSpan().ContainsAny("./\\");
        Molecule read = isFile ? Molecule.FromXyzFile(text, inBohr: AngstromPerUnit(parsed) != 1) : Molecule.FromFormula(text);
        double? length = Number(parsed, bond) * AngstromPerUnit(parsed);
        return new Job(Adjust(length is null ? read : read.WithBond(length.Value), parsed), ReadSettings(parsed), !isFile && length is null && read.Atoms.Count == 2, parsed.GetValue(json));
    }

    private static string Choices(IReadOnlyList<string> names) => $"{names[0]} (default), {string.Join(", ", names.Skip(1))}.";

    private static double? Number(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is string text ? Number(option.Name, text) : null;

    private static int? Integer(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is string text ? Integer(option.Name, text) : null;

    /// <summary>A size such as 8GB, 8g, 500MB or 2GiB. A bare number is in GB.</summary>
    private static long Bytes(string text)
    {
        string number = text.TrimEnd("KMGTiIBkmgtb ".ToCharArray()), unit = text[number.Length..].Trim().ToUpperInvariant();
        int power = unit switch { "" => 3, [char prefix, .. "" or "B" or "IB"] => "KMGT".IndexOf(prefix, StringComparison.Ordinal) + 1, _ => 0 };
        return power > 0 && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0
            ? (long)Math.Min(value * Math.Pow(unit.EndsWith("IB", StringComparison.Ordinal) ? 1024 : 1000, power), 1e18)
            : throw new InputException($"--memory needs a size such as 8GB or 500MB, not '{text}'.");
    }

    /// <summary>A member of an enumeration by name; its first if the option is absent.</summary>
    public static TEnum Choice<TEnum>(ParseResult parsed, Option<string> option)
        where TEnum : struct, Enum
    {
        if (parsed.GetValue(option) is not string text)
        {
            return default;
        }

        return text.All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out TEnum value)
            ? value
            : throw new InputException($"Unknown {option.Name} '{text}'; choose from {string.Join(", ", Enum.GetNames<TEnum>()).ToLowerInvariant()}.");
    }

    private Option<TValue> Add<TValue>(string name, string? valueName, string description)
    {
        var option = new Option<TValue>(name) { Description = description, HelpName = valueName };
        command.Add(option);
        return option;
    }

    private Molecule Adjust(Molecule read, ParseResult parsed)
    {
        int wanted = Integer(parsed, charge) ?? read.Charge;
        if (read.Charge != 0 && wanted != read.Charge)
        {
            throw new InputException($"--charge {wanted} contradicts the formula {read.Formula}.");
        }

        Molecule adjusted = read.WithState(wanted, Integer(parsed, multiplicity));
        return Pairs(isotope.Name, "Au=197", parsed.GetValue(isotope), Integer).Aggregate(adjusted, (result, entry) => result.WithIsotope(entry.Key, entry.Value));
    }

    private Settings ReadSettings(ParseResult parsed) => new()
    {
        Hamiltonian = parsed.GetValue(hamiltonian)?.ToLowerInvariant() ?? Defaults.Hamiltonian,
        Functional = parsed.GetValue(functional)?.ToLowerInvariant() ?? Defaults.Functional,
        Basis = parsed.GetValue(basis) is { Length: > 0 } names ? names : Defaults.Basis,
        Nucleus = Choice<NuclearModel>(parsed, nucleus),
        Accuracy = Choice<Accuracy>(parsed, accuracy),
        Integrals = Choice<IntegralMethod>(parsed, integrals),
        Ssss = Choice<SmallComponentIntegrals>(parsed, ssss),
        Interaction = Choice<ElectronInteraction>(parsed, interaction),
        Symmetry = Choice<SymmetryUse>(parsed, symmetry),
        Occupation = Choice<Occupation>(parsed, occupation),
        Omega = parsed.GetValue(omega)?.Split('/') switch
        {
            null => null,
            [string twice, "2"] => Integer(omega.Name, twice) / 2.0,
            _ => Number(parsed, omega),
        },
        BlockOccupations = Pairs(blockOccupations.Name, "1/2=22", parsed.GetValue(blockOccupations)?.Split(','), Integer),
        Mp2 = parsed.GetValue(mp2),
        FrozenCore = parsed.GetValue(frozenCore),
        Counterpoise = parsed.GetValue(counterpoise),
        Mu = Number(parsed, mu),
        MemoryBytes = parsed.GetValue(memory) is string size ? Bytes(size) : Defaults.MemoryBytes,
        SpeedOfLight = Number(parsed, speedOfLight) ?? Defaults.SpeedOfLight,
        Device = parsed.GetValue(device) ?? Defaults.Device,
        Threads = Integer(parsed, threads) ?? Defaults.Threads,
        MaxIterations = Integer(parsed, maxIterations) ?? Defaults.MaxIterations,
    };
}
