package org.relmp2.cli;

import org.relmp2.api.Calculator;

/** Runs the command line without OSGi, with the providers of the class path or module path. */
public final class Main {
    private Main() {}

    /** Runs one command, and exits with its status. */
    public static void main(String[] args) {
        System.exit(new CommandLineTool(Calculator.load()).run(System.out, System.err, args));
    }
}
