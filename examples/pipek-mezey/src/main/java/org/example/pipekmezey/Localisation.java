package org.example.pipekmezey;

import java.util.List;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.spi.OrbitalSpace;

/**
 * Maximises Σ_i Σ_A (Q^A_ii)² by Jacobi rotations, where Q^A_ij = ½ Σ_(μ on A) [C_μi (SC)_μj + C_μj (SC)_μi] are the
 * Mulliken populations. Plain Java arithmetic gives the same bits everywhere, so equal input gives an equal rotation.
 */
final class Localisation {
    /** A rotation that gains less is skipped. */
    private static final double NEGLIGIBLE = 1e-10;

    private final Blocking atoms;
    private final Matrix c;
    private final Matrix sc;
    private final Matrix u;

    Localisation(OrbitalSpace space) {
        atoms = space.basis().functionsByAtom();
        c = space.orbitals().part(0).copy();
        sc = Matrix.of(
                c.rows(),
                c.columns(),
                (mu, i) -> space.overlap().columnRange(mu, 1).dot(c.columnRange(i, 1)));
        u = Matrix.identity(c.columns());
    }

    /** Returns the U for which C U is local, after at most so many sweeps over all pairs of orbitals. */
    Matrix rotation(int sweeps) {
        boolean changed = true;
        for (int sweep = 0; sweep < sweeps && changed; sweep++) {
            changed = false;
            for (int i = 0; i < u.columns(); i++) {
                for (int j = 0; j < i; j++) {
                    changed |= improve(i, j);
                }
            }
        }
        return u;
    }

    /** A rotation by θ gains a (1 − cos 4θ) + b sin 4θ. Makes the best one, and tells whether it was worth making. */
    private boolean improve(int i, int j) {
        double a = 0;
        double b = 0;
        for (int atom = 0; atom < atoms.count(); atom++) {
            double shared = population(atom, i, j);
            double difference = population(atom, i, i) - population(atom, j, j);
            a += shared * shared - difference * difference / 4;
            b += shared * difference;
        }
        if (a + StrictMath.hypot(a, b) < NEGLIGIBLE) {
            return false;
        }
        double angle = StrictMath.atan2(b, -a) / 4;
        for (Matrix m : List.of(c, sc, u)) {
            rotate(m, i, j, StrictMath.cos(angle), StrictMath.sin(angle));
        }
        return true;
    }

    private double population(int atom, int i, int j) {
        double sum = 0;
        for (int mu = atoms.start(atom); mu < atoms.end(atom); mu++) {
            sum += c.get(mu, i) * sc.get(mu, j) + c.get(mu, j) * sc.get(mu, i);
        }
        return sum / 2;
    }

    private static void rotate(Matrix m, int i, int j, double cos, double sin) {
        for (int row = 0; row < m.rows(); row++) {
            double first = m.get(row, i);
            double second = m.get(row, j);
            m.set(row, i, cos * first + sin * second);
            m.set(row, j, cos * second - sin * first);
        }
    }
}
