package org.relmp2.api.spi;

/** One SCF step: its number from 1, the total energy in Eh, the norm of the orbital gradient, and its duration. */
public record ScfIteration(int number, double energy, double gradient, double seconds) {}
