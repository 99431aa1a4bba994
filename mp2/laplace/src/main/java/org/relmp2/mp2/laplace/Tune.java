package org.relmp2.mp2.laplace;

final class Tune {
    private Tune() {}

    static double of(String name, double value) {
        return Double.parseDouble(System.getProperty("tune." + name, "" + value));
    }
}
