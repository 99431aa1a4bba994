package org.relmp2.formats.basisfile;

import java.util.List;
import java.util.Set;
import org.relmp2.api.chem.Ecp;

/** Reads Gaussian's general basis and ECP input, which Psi4's {@code .gbs} files follow too. */
final class GaussianReader {
    private static final String END = "****";
    private static final Set<String> FILLERS = Set.of(END, "spherical", "cartesian");

    private final Rows rows;
    private final BasisFile file;

    GaussianReader(Rows rows, BasisFile file) {
        this.rows = rows;
        this.file = file;
    }

    static boolean recognises(Row first) {
        return FILLERS.contains(first.word(0)) || namesElements(first);
    }

    void read() {
        while (rows.hasNext()) {
            Row heading = rows.next("an element");
            if (FILLERS.contains(heading.word(0))) {
                continue;
            }
            List<ElementDraft> drafts = drafts(heading);
            if (rows.nextIs(GaussianReader::startsEcp)) {
                ecp(drafts);
            } else {
                shells(drafts, heading);
            }
        }
    }

    private static boolean namesElements(Row row) {
        return row.size() > 1 && row.word(row.size() - 1).equals("0");
    }

    /** An ECP starts with its name, its highest l and its core electrons; a shell with its type. */
    private static boolean startsEcp(Row row) {
        return row.size() == 3 && !row.word(0).matches("[spdfghijkl]|spd?");
    }

    private List<ElementDraft> drafts(Row heading) {
        if (!namesElements(heading)) {
            throw heading.expected("elements and a zero, such as 'O 0'");
        }
        return heading.words().subList(0, heading.size() - 1).stream()
                .map(word -> heading.element(word.startsWith("-") ? word.substring(1) : word))
                .distinct()
                .map(element -> file.draft(element, heading))
                .toList();
    }

    private void shells(List<ElementDraft> drafts, Row section) {
        for (Row heading = rows.next(END); !heading.word(0).equals(END); heading = rows.next(END)) {
            List<Integer> momenta = AngularMomenta.ofShell(heading.word(0), heading);
            int count = heading.integer(1, 1, ShellTable.MOST_PER_L, "the number of primitives");
            double scale = heading.size() > 2 ? heading.number(2) : 1;
            List<Row> table = rows.next(count, "an exponent");
            for (ElementDraft draft : drafts) {
                draft.under(section).addShell(momenta, table, scale * scale, heading);
            }
        }
    }

    private void ecp(List<ElementDraft> drafts) {
        Row heading = rows.next("an ECP");
        int local = heading.integer(1, 0, AngularMomenta.HIGHEST, "the ECP's highest angular momentum");
        List<EcpDraft> ecps = drafts.stream().map(d -> d.startEcp(heading, 2)).toList();
        for (int channel = EcpDraft.LOCAL; channel < local; channel++) {
            if (!rows.nextIs(row -> row.size() == 1 && row.startsWithNumber())) {
                rows.next("the title of a part of the ECP");
            }
            Row size = rows.next("the number of terms");
            List<Ecp.Term> terms =
                    rows.next(size.integer(0, 0, ShellTable.MOST_PER_L, "the number of terms"), "a term").stream()
                            .map(row -> EcpDraft.term(row, 0, 1, 2))
                            .toList();
            for (EcpDraft ecp : ecps) {
                ecp.addScalar(channel, terms, size);
            }
        }
    }
}
