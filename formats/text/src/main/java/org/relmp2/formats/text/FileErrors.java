package org.relmp2.formats.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Puts the failures of the file system into words. */
final class FileErrors {
    private FileErrors() {}

    static String reason(IOException failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "no such file. Check the path";
            case AccessDeniedException _ -> "permission denied";
            case EOFException _ -> "the compressed data is cut off";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            default -> Objects.requireNonNullElse(failure.getMessage(), "input or output failed");
        };
    }
}
