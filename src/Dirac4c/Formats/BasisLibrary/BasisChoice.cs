using Dirac4c.Basis;
using Dirac4c.Molecules;

namespace Dirac4c.Formats.BasisLibrary;

/// <summary>Turns a user's list of basis names, files and <c>Au=NAME</c> entries into a basis for each element.</summary>
internal sealed class BasisChoice
{
    private readonly BasisSet general = BundledSets.All[0];
    private readonly Dictionary<int, BasisSet> special = [];
    private readonly Dictionary<int, ElementBasis> resolved = [];

    /// <summary>Later entries override earlier ones, and one for an element overrides any for all.</summary>
    public BasisChoice(IEnumerable<string> entries)
    {
        BasisCatalog catalog = BasisCatalog.OfUser;
        foreach (string entry in entries)
        {
            if (!File.Exists(entry) && entry.Split('=', 2) is [{ Length: <= 3 } symbol, string name])
            {
                special[Element.Parse(symbol.Trim())] = catalog.Find(name.Trim());
            }
            else
            {
                general = catalog.Find(entry);
            }
        }
    }

    public BasisSet SetOf(int z) => special.GetValueOrDefault(z, general);

    /// <summary>All atoms of an element get the same instance.</summary>
    public ElementBasis For(int z) => resolved.TryGetValue(z, out ElementBasis? basis) ? basis : resolved[z] = SetOf(z).For(z);
}
