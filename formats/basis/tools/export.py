"""Write the resources of the bundled basis library. The sources and their licences are in ../NOTICE.

    pip install basis-set-exchange==0.12 pyscf==2.14.0
    apt-get install nwchem-data
    python formats/basis/tools/export.py

index.tsv has one line a set. Te.gz and its like hold all sets of one element: a line "@NAME", then NWChem text.
Numbers are copied as text, so no digit changes. The output is the same on every run.
"""
import gzip
import re
from collections import defaultdict
from pathlib import Path

import basis_set_exchange as bse
import pyscf
from basis_set_exchange import lut, readers

OUTPUT = Path(__file__).resolve().parents[1] / "src/main/resources/org/relmp2/formats/basis/library"
NWCHEM = Path("/usr/share/nwchem/libraries")
PYSCF = Path(pyscf.__file__).parent / "gto/basis"
LETTERS = "SPDFGHIK"
ZETA = r"(?:[DTQ56]|\([DTQ5]\+d\))"

# The sets to export, with the purpose of those of their elements that have no ECP. The first match counts.
PURPOSES = [
    (r"(6-31|def2|(aug-)?cc-pw?C?V[DTQ56]Z).*-(RI|JK)FIT", "FITTING"),
    (r"STO-[2-6]G|3-21G|6-311?\+*G(\**|\(.*\))|LANL2(DZ|TZ)", "NONRELATIVISTIC"),
    (r"(def2|dhf)-(SV|TZV|QZV)[P()D]+", "NONRELATIVISTIC"),
    (rf"(aug-)?cc-pw?C?V{ZETA}Z(-PP)?", "NONRELATIVISTIC"),
    (rf"(aug-)?cc-pw?C?V{ZETA}Z-(DK3?|X2C)|x2c-.*all", "SCALAR_RELATIVISTIC"),
    (r"x2c-.*all-2c|dyall-.*", "SPIN_ORBIT"),
]


def purpose(name):
    return next((p for pattern, p in PURPOSES if re.fullmatch(pattern, name) and "F12" not in name), None)


def from_exchange():
    names = [entry["display_name"] for entry in bse.get_metadata().values()]
    # The names with (d,p) repeat those with **, and become aliases.
    wanted = [n for n in names if purpose(n) and not n.endswith("G(d,p)")]
    return {n: {int(z): data for z, data in bse.get_basis(n)["elements"].items()} for n in wanted}


def read_shells(text):
    """Reads the shells of a library file of NWChem or PySCF, which may hold many blocks."""
    rows = [line.split("#")[0].strip() for line in text.splitlines()]
    rows = [r for r in rows if r and not re.match(r"basis|end|associated", r, re.I)]
    basis = readers.read_formatted_basis_str("\n".join(['BASIS "ao basis" SPHERICAL', *rows, "END"]), "nwchem")
    return {int(z): data for z, data in basis["elements"].items()}


def add_fitting_sets(sets):
    for zeta in "DTQ5":
        plain = read_shells((NWCHEM / f"cc-pv{zeta.lower()}z-pp-ri").read_text())
        diffuse = read_shells((NWCHEM / f"aug-cc-pv{zeta.lower()}z-pp-ri_diffuse").read_text())
        sets[f"cc-pV{zeta}Z-PP-RIFIT"].update(plain)
        for z in plain.keys() & diffuse.keys():
            shells = plain[z]["electron_shells"] + diffuse[z]["electron_shells"]
            sets[f"aug-cc-pV{zeta}Z-PP-RIFIT"].setdefault(z, {"electron_shells": shells})
    for name in ["cc-pVDZ-JKFIT"] + [f"aug-cc-pV{zeta}Z-JKFIT" for zeta in "DTQ5"]:
        sets[name] = read_shells((PYSCF / f"{name.lower()}.dat").read_text())


def stuttgart_tables():
    """Returns {(Z, core electrons): {channel: rows}}; a row is power, exponent, scalar and spin-orbit coefficient."""
    tables = {}
    for path in sorted((PYSCF / "soecp").glob("ECPDS*MDFSO.dat")):
        for words in (line.split("#")[0].split() for line in path.read_text().splitlines()):
            if len(words) == 3 and words[1] == "nelec":
                table = tables[lut.element_Z_from_sym(words[0]), int(words[2])] = {}
            elif len(words) == 2:
                rows = table[words[1].upper()] = []
            elif len(words) > 2 and words[0].isdigit():
                rows.append(words)
    return tables


def channels(data):
    """Returns {channel: rows} of an ECP of the Basis Set Exchange, whose highest l is the local part."""
    local = max(p["angular_momentum"][0] for p in data["ecp_potentials"])
    return {"UL" if p["angular_momentum"][0] == local else LETTERS[p["angular_momentum"][0]]:
            list(zip(map(str, p["r_exponents"]), p["gaussian_exponents"], p["coefficients"][0]))
            for p in data["ecp_potentials"]}


def from_j_pairs(scalar):
    """Adds the spin-orbit column to a Stuttgart ECP whose rows alternate between j = l - 1/2 and j = l + 1/2.

    The scalar rows are l V(l - 1/2) / (2l + 1) and (l + 1) V(l + 1/2) / (2l + 1), and the spin-orbit operator
    is 2 (V(l + 1/2) - V(l - 1/2)) / (2l + 1).
    """
    def extended(l, k, row):
        return (*row, f"{float(row[2]) * (2 / (l + 1) if k % 2 else -2 / l):.6f}")

    return {c: rows if c in ("UL", "S") else [extended(LETTERS.index(c), k, row) for k, row in enumerate(rows)]
            for c, rows in scalar.items()}


def complete_tables(tables, valence_set):
    """Derives the tables that PySCF lacks, Hf to Pt, after checking the rule on the transition metals that it has."""
    for z in range(39, 47):
        derived = from_j_pairs(channels(valence_set[z]))
        for c in "PDF":
            assert all(abs(float(a[3]) - float(b[3])) < 2e-5 for a, b in zip(derived[c], tables[z, 28][c], strict=True))
    for z in range(72, 79):
        tables[z, 60] = from_j_pairs(channels(valence_set[z]))


def same_scalar_part(first, second):
    def terms(table):
        return sorted((c, int(r[0]), float(r[1]), float(r[2])) for c, rows in table.items() for r in rows if float(r[2]))

    a, b = terms(first), terms(second)
    return len(a) == len(b) and all(
        s[:2] == t[:2] and abs(s[2] - t[2]) < 5e-6 and abs(s[3] - t[3]) < 5e-6 for s, t in zip(a, b))


def spin_orbit(name, z, data, tables):
    """Returns the spin-orbit channels that were fitted together with this scalar ECP, if they are known."""
    table = tables.get((z, data["ecp_electrons"]), {})
    if not name.startswith(("dhf", "cc", "aug")) or not same_scalar_part(channels(data), table):
        return {}
    terms = {c: [(r[0], r[1], r[3]) for r in rows if len(r) > 3 and float(r[3])] for c, rows in table.items()}
    return {c: rows for c, rows in terms.items() if rows}


def shorten(number):
    """Drops the zeros that say nothing."""
    text = repr(float(number.replace("D", "E")))
    return text.removesuffix(".0")


def nwchem_text(name, z, data, tables):
    symbol = lut.element_sym_from_Z(z, True)

    def block(heading, rows):
        return [f"{symbol} {heading}"] + [" ".join(map(shorten, row)) for row in rows]

    lines = []
    for shell in data["electron_shells"]:
        letters = "".join(LETTERS[l] for l in shell["angular_momentum"])
        lines += block(letters, zip(shell["exponents"], *shell["coefficients"]))
    if "ecp_potentials" in data:
        lines += ["ECP", f"{symbol} nelec {data['ecp_electrons']}"]
        lines += [line for channel, rows in channels(data).items() for line in block(channel, rows)] + ["END"]
        if terms := spin_orbit(name, z, data, tables):
            lines += ["SO"] + [line for channel, rows in terms.items() for line in block(channel, rows)] + ["END"]
    return "\n".join([f"@{name}", *lines, ""])


def aliases(name):
    if match := re.fullmatch(r"(6-3.*G)(\*+)", name):
        return [match[1] + ("(d)" if match[2] == "*" else "(d,p)")]
    if name == "def2-universal-JKFIT":
        return ["def2-JKFIT", "def2/JK"]
    if name.endswith("-RIFIT"):
        return [name.removesuffix("FIT"), name.removesuffix("-RIFIT") + "/C"]
    return [name.replace("dyall-", "dyall.")] if name.startswith("dyall-") else []


def matching_sets(name, sets):
    """Returns the names of the fitting sets for the SCF and for MP2; '-' where none was made for this basis."""
    valence = re.sub(r"\((.)\+d\)", r"\1", name)
    universal = name.startswith(("def2", "dhf")) or name.endswith("-PP")
    jk = "def2-universal-JKFIT" if universal else re.sub(r"pw?CV", "pV", valence) + "-JKFIT"
    return [n if n in sets and purpose(name) != "FITTING" else "-" for n in (jk, valence + "-RIFIT")]


def usable(name, data):
    """Tells whether an element has shells that the reader knows, and the ECP that its set needs."""
    shells = data.get("electron_shells", [])
    has_ecp = "ecp_potentials" in data or not name.endswith("-PP")
    return has_ecp and shells and max(max(s["angular_momentum"]) for s in shells) < len(LETTERS)


def main():
    sets, tables = from_exchange(), stuttgart_tables()
    add_fitting_sets(sets)
    complete_tables(tables, sets["cc-pVDZ-PP"])
    for name in (n for n in sets if n.startswith("dhf")):
        # Up to Kr, the dhf sets are the def2 sets.
        sets[name].update({z: sets[name.replace("dhf", "def2")][z] for z in range(1, 37)})
    sets = {name: kept for name, s in sets.items() if (kept := {z: d for z, d in s.items() if usable(name, d)})}
    index = ["# name\tpurpose without ECP\tSCF fitting set\tMP2 fitting set\tatomic numbers\taliases"]
    texts = defaultdict(str)
    for name in sorted(sets, key=str.lower):
        elements = sorted(sets[name])
        for z in elements:
            texts[z] += nwchem_text(name, z, sets[name][z], tables)
        runs = zip((z for z in elements if z - 1 not in elements), (z for z in elements if z + 1 not in elements))
        ranges = ",".join(f"{first}-{last}" for first, last in runs)
        index.append("\t".join([name, purpose(name), *matching_sets(name, sets), ranges, *aliases(name)]))
    OUTPUT.mkdir(parents=True, exist_ok=True)
    (OUTPUT / "index.tsv").write_text("\n".join(index) + "\n")
    for z, text in texts.items():
        (OUTPUT / f"{lut.element_sym_from_Z(z, True)}.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    main()
