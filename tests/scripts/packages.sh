#!/usr/bin/env bash
# Packs a fresh clone, installs the tool into an empty folder, and uses the library from a new console project.
set -euo pipefail
checkout=$(realpath "$(dirname "$0")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

git clone --quiet "$checkout" clone
dotnet pack clone/Dirac4c.sln --output "$work/packages" --verbosity quiet
rm -rf clone

dotnet tool install Dirac4c.Cli --tool-path tool --source "$work/packages"
tool/dirac4c --version
NO_COLOR=1 tool/dirac4c curve AuH --plot auh.png | tee curve.txt
grep -Eq '^r_e +angstrom +1\.5' curve.txt

# A package folder of its own keeps an earlier build of this version out.
export NUGET_PACKAGES=$work/cache
dotnet new console --output user --no-restore >/dev/null
cat >user/Program.cs <<'EOF'
var neon = Dirac4c.Calculation.Energy(Dirac4c.Molecules.Molecule.FromFormula("Ne"), new() { Basis = ["d4c-tz"] });
Console.WriteLine($"Ne: {neon.Energy:F3}");
EOF
dotnet add user package Dirac4c --no-restore >/dev/null
dotnet run --project user -p:RestoreAdditionalProjectSources="$work/packages" | grep 'Ne: -129\.1'
test -f cache/dirac4c/*/lib/net10.0/Dirac4c.Core.xml
echo "The packages work."
