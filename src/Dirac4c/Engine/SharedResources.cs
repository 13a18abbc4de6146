using Dirac4c.Formats.BasisLibrary;
using Dirac4c.Models;

namespace Dirac4c.Engine;

/// <summary>What the jobs of a batch share: basis sets that are read once, and the memory.</summary>
internal sealed record SharedResources(BasisCatalog Catalog, MemoryPool Memory);
