package org.relmp2.api.spi;

/**
 * A piece of MP2 work that describes itself, so that any process can do it: the occupied columns from {@code first} up
 * to {@code end} at one quadrature point, and its estimated operations.
 */
public record Task(int point, int first, int end, double operations) {}
