package org.relmp2.formats.basisfile;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Element;
import org.relmp2.formats.text.Json;
import org.relmp2.formats.text.TextFile;

/** The basis sets and ECPs of a file in the NWChem, Gaussian, Turbomole or Basis Set Exchange JSON format. */
public final class BasisFile {
    private final String name;
    private final Map<Element, ElementDraft> drafts = new TreeMap<>();

    private BasisFile(String name) {
        this.name = name;
    }

    /**
     * Reads a file, and tells its format from its content.
     *
     * @throws BadInputException if it cannot be read, naming the line
     */
    public static BasisFile read(Path path) {
        return parse(TextFile.read(path));
    }

    /** Reads a text, whose name becomes that of the basis. */
    public static BasisFile parse(TextFile text) {
        BasisFile file = new BasisFile(text.name());
        Row first = new Rows(text).next("a basis set");
        Rows rows = new Rows(text);
        if (first.word(0).startsWith("{")) {
            JsonReader.read(Json.parse(text), file);
        } else if (first.word(0).startsWith("$")) {
            new TurbomoleReader(rows, file).read();
        } else if (GaussianReader.recognises(first)) {
            new GaussianReader(rows, file).read();
        } else if (NwchemReader.recognises(first)) {
            new NwchemReader(rows, file).read();
        } else {
            throw first.expected(
                    "the start of a basis in the NWChem, Gaussian, Turbomole or Basis Set Exchange JSON format");
        }
        if (file.drafts.isEmpty()) {
            throw first.error("the file holds no basis for any element.");
        }
        return file;
    }

    /** Returns the elements that it covers, by atomic number. */
    public List<Element> elements() {
        return List.copyOf(drafts.keySet());
    }

    /** Returns the basis of an element, with spherical shells. */
    public Optional<AtomBasis> find(Element element) {
        return Optional.ofNullable(drafts.get(element)).map(draft -> draft.build(name));
    }

    ElementDraft draft(Element element, Place place) {
        return drafts.computeIfAbsent(element, _ -> new ElementDraft(element, place));
    }
}
