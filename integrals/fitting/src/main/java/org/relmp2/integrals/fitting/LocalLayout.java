package org.relmp2.integrals.fitting;

/**
 * How builds over local orbitals share out their bytes.
 *
 * @param slabs for the integrals that are being computed
 * @param products for the half-transformed integrals of one pass
 * @param factors for the inverted metrics that the model keeps
 * @param memory for the rough integrals
 * @param disk for those of them that do not fit there
 * @param spillsMetric whether the factor of the whole metric lies on disk
 */
record LocalLayout(long slabs, long products, long factors, long memory, long disk, boolean spillsMetric) {}
