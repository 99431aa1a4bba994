package org.relmp2.it;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** Runs many command lines in one warm JVM, for .ci/references.py. */
public final class CommandLoop {
    private CommandLoop() {}

    /** Answers each line of arguments, parted by tabs, with one line: the exit status, and the output or the errors. */
    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Run run = Product.inProcess((Object[]) line.split("\t", -1));
            System.out.println(run.status() + " " + (run.status() == 0 ? run.out() : run.err()).replace('\n', ' '));
        }
    }
}
