package org.relmp2.launcher;

import org.jspecify.annotations.Nullable;

/** The command line cannot be reached. The message names the cause and the remedy. */
final class LaunchException extends Exception {
    private static final long serialVersionUID = 1;

    private final int status;

    private LaunchException(int status, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.status = status;
    }

    static LaunchException badInput(String message) {
        return new LaunchException(2, message, null);
    }

    static LaunchException failure(String message, @Nullable Throwable cause) {
        return new LaunchException(1, message, cause);
    }

    /** Returns the exit status. */
    int status() {
        return status;
    }
}
