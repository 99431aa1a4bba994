package org.relmp2.api;

import java.util.Optional;

/** A publication to cite: its authors, title, journal with volume, page and year, and its DOI or address. */
public record Citation(String authors, String title, String source, Optional<String> link) {
    @Override
    public String toString() {
        return authors + ", " + title + ", " + source + link.map(l -> ", " + l).orElse("");
    }
}
