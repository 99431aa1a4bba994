package org.relmp2.api.spi;

/**
 * The estimated cost of a step.
 *
 * @param operations floating-point operations, with other work counted as the matrix products that take as long
 * @param leastMemory the off-heap bytes below which it cannot run
 * @param memory the off-heap bytes that it will use within the context's budget
 * @param disk the bytes of scratch space that it will use
 */
public record Cost(double operations, long leastMemory, long memory, long disk) {}
