package org.relmp2.api.chem;

/** Physical constants and conversion factors, CODATA 2022. */
public final class Constants {
    /** The speed of light in atomic units. */
    public static final double SPEED_OF_LIGHT = 137.035999177;
    /** The length of one bohr in ångström. */
    public static final double ANGSTROM_PER_BOHR = 0.529177210544;
    /** One hartree in kJ/mol. */
    public static final double KJ_PER_MOL_PER_HARTREE = 2625.4996395;
    /** One hartree in thermochemical kcal/mol. */
    public static final double KCAL_PER_MOL_PER_HARTREE = KJ_PER_MOL_PER_HARTREE / 4.184;

    private Constants() {}
}
