package org.relmp2.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import org.relmp2.api.Calculator;

/** What one run of the command line works with: the calculator and the three standard streams. */
record Session(Calculator calculator, InputStream in, PrintWriter out, PrintWriter err) {}
