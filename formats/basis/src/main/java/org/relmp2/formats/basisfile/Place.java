package org.relmp2.formats.basisfile;

import org.relmp2.api.BadInputException;

/** A place in a file, for errors that are found after it was read. */
@FunctionalInterface
interface Place {
    /** Returns an error that names the file and line. */
    BadInputException error(String message);
}
