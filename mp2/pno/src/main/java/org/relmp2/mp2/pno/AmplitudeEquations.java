package org.relmp2.mp2.pno;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.options.ByteSize;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.mp2.pairs.PairSums;
import org.relmp2.quaternion.Units;

/** The equations 0 = G + A T of all iterated pairs, where A T = F T + T F − Σ_k (F_ik T^kj + F_jk T^ik). */
final class AmplitudeEquations implements ConjugateGradients.Vectors, AutoCloseable {
    /** The amplitudes, the residual, the direction with a rounded copy, and its image. */
    static final double VECTORS = 4.5;

    /** The overlaps of one orbital in both precisions and the PNOs that they come from, on a stack that is growing. */
    private static final int WORKING_COPIES = 8;

    /**
     * The outcome.
     *
     * @param sums e_J and e_K
     * @param marginalEnergy what the coupling of pairs adds in the marginal PNOs, as an opposite-spin energy
     */
    record Converged(PairSums sums, double marginalEnergy, int iterations) {
        static final Converged NOTHING = new Converged(PairSums.ZERO, 0, 0);

        Converged plus(double factor, Converged other) {
            return new Converged(
                    sums.plus(factor, other.sums),
                    marginalEnergy + factor * other.marginalEnergy,
                    Math.max(iterations, other.iterations));
        }
    }

    private final List<IteratedPair> pairs;
    private final Context context;
    private final Algebra algebra;
    private final Workspace workspace = new Workspace();
    private final Amplitudes amplitudes;
    private final Amplitudes residual;
    private final Amplitudes direction;
    private final Amplitudes.Rounded rounded;
    private final Amplitudes image;
    private final PerWorker<MatrixStack> stacks;
    private final MatrixStack shared;
    private final List<PairCoupling> couplings;

    /** Returns the bytes that the iteration needs. */
    static long bytes(List<IteratedPair> pairs) {
        return (long) (VECTORS * Amplitudes.bytes(pairs));
    }

    /** Prepares the equations for amplitudes that are all zero. The overlaps take the memory that is left. */
    AmplitudeEquations(List<IteratedPair> pairs, Amplitudes amplitudes, List<FockCouplings> graphs, Context context) {
        this.pairs = pairs;
        this.amplitudes = amplitudes;
        this.context = context;
        algebra = context.algebra();
        residual = new Amplitudes(pairs, workspace);
        direction = new Amplitudes(pairs, workspace);
        rounded = new Amplitudes.Rounded(workspace.allocate(Amplitudes.bytes(pairs) / 2));
        image = new Amplitudes(pairs, workspace);
        stacks = new PerWorker<>(context.workers(), () -> new MatrixStack(algebra));
        shared = new MatrixStack(algebra);
        couplings =
                graphs.stream().map(graph -> PairCoupling.of(graph, algebra)).toList();
        keepOverlaps();
    }

    private void keepOverlaps() {
        List<PnoOverlaps> all = couplings.stream()
                .filter(ProjectedCoupling.class::isInstance)
                .map(coupling -> ((ProjectedCoupling) coupling).overlaps())
                .toList();
        if (all.isEmpty()) {
            return;
        }
        long largest = all.stream().mapToLong(PnoOverlaps::bytes).max().orElse(0);
        long room = context.availableMemory() - WORKING_COPIES * largest;
        long left = 0;
        try (var phase = context.monitor().phase("pair overlaps", all.size())) {
            for (PnoOverlaps overlaps : all) {
                if (overlaps.bytes() <= room) {
                    room -= overlaps.bytes();
                    overlaps.keep(workspace, shared);
                } else {
                    left += overlaps.bytes();
                }
                phase.advance(1);
            }
        }
        if (left > 0) {
            context.monitor().info(ByteSize.format(left) + " of PNO overlaps are computed again in each iteration.");
        }
    }

    Converged solve() {
        try (var _ = context.monitor().phase("amplitudes", 0)) {
            sum((pair, stack) -> {
                residual.flat(pair).assign(integrals(pair, stack).reshape((int) pair.length(), 1));
                return 0;
            });
            int iterations = ConjugateGradients.of(context).solve(this);
            return new Converged(sums(), sum(this::marginalEnergy), iterations);
        }
    }

    @Override
    public void close() {
        shared.close();
        stacks.close();
        workspace.close();
    }

    @Override
    public double precondition() {
        return sum((pair, _) -> {
            for (int k = 0; k < pair.blocks().count(); k++) {
                pair.gaps().divide(-1, residual.block(pair, k), image.block(pair, k));
            }
            return -residual.flat(pair).dot(image.flat(pair));
        });
    }

    @Override
    public double turn(double kept) {
        sum((pair, stack) -> {
            direction.flat(pair).scale(kept);
            direction.flat(pair).addScaled(1, image.flat(pair));
            rounded.assign(pair, direction);
            applyVirtualFock(pair, stack);
            return 0;
        });
        couplings.forEach(
                coupling -> coupling.subtract(new PairCoupling.Operand(direction, rounded), image, shared, stacks));
        return sum((pair, _) -> direction.flat(pair).dot(image.flat(pair)));
    }

    @Override
    public void advance(double step) {
        sum((pair, _) -> {
            amplitudes.flat(pair).addScaled(step, direction.flat(pair));
            residual.flat(pair).addScaled(step, image.flat(pair));
            return 0;
        });
    }

    /** Sets the image to Δ T and the terms of the imaginary virtual Fock matrix, which multiplies from the right. */
    private void applyVirtualFock(IteratedPair pair, MatrixStack stack) {
        QuaternionBlocks blocks = pair.blocks();
        Matrix imaginary = pair.imaginaryFock().load(stack);
        for (int code : blocks.codes()) {
            int q = QuaternionBlocks.rowPart(code);
            int r = QuaternionBlocks.columnPart(code);
            Matrix out = image.block(pair, blocks.indexOf(code));
            pair.gaps().multiply(direction.block(pair, blocks.indexOf(code)), out);
            for (int p = 1; p < QuaternionBlocks.PARTS && imaginary.columns() > 0; p++) {
                Matrix fock = imaginary.columnRange((p - 1) * pair.size(), pair.size());
                if (blocks.has(QuaternionBlocks.code(q ^ p, r))) {
                    Matrix t = direction.block(pair, blocks.indexOf(QuaternionBlocks.code(q ^ p, r)));
                    algebra.multiply(Units.sign(q ^ p, p), Op.ADJOINT, fock, Op.PLAIN, t, 1, out);
                }
                if (blocks.has(QuaternionBlocks.code(q, r ^ p))) {
                    Matrix t = direction.block(pair, blocks.indexOf(QuaternionBlocks.code(q, r ^ p)));
                    algebra.multiply(Units.sign(r ^ p, p), Op.PLAIN, t, Op.PLAIN, fock, 1, out);
                }
            }
        }
    }

    /** Hylleraas's functional ⟨T̃, G + R⟩, whose error is of second order in that of T. */
    private PairSums sums() {
        PairSums total = PairSums.ZERO;
        for (IteratedPair pair : pairs) {
            shared.reset();
            Matrix g = shared.copy(integrals(pair, shared));
            g.reshape((int) pair.length(), 1).addScaled(1, residual.flat(pair));
            PairSums sums = pair.blocks()
                    .sums(k -> g.columnRange(k * pair.size(), pair.size()), k -> amplitudes.block(pair, k));
            total = total.plus(pair.orbitals().copies(), sums);
        }
        return total;
    }

    /** Returns what dropping the marginal PNOs too would lose, beyond what the semicanonical correction would give back. */
    private double marginalEnergy(IteratedPair pair, MatrixStack stack) {
        Matrix marginal = pair.marginal().load(stack);
        Matrix uncoupled = pair.gaps()
                .divide(-1, integrals(pair, stack).columnRange(0, pair.size()), stack.matrix(pair.size(), pair.size()));
        return energyIn(marginal, uncoupled, pair, stack) - energyIn(marginal, amplitudes.block(pair, 0), pair, stack);
    }

    /** Returns ⟨δ, Δ δ⟩ for the share δ of T that has a marginal PNO on either side. */
    private double energyIn(Matrix marginal, Matrix t, IteratedPair pair, MatrixStack stack) {
        Matrix share = stack.product(marginal, stack.inner(marginal, t));
        Matrix rest = stack.copy(t);
        rest.addScaled(-1, share);
        algebra.multiply(1, Op.PLAIN, stack.product(rest, marginal), Op.ADJOINT, marginal, 1, share);
        return share.dot(pair.gaps().multiply(share, rest));
    }

    private static Matrix integrals(IteratedPair pair, MatrixStack stack) {
        return pair.integrals().load(stack);
    }

    /** Runs a step on every pair, and adds its values in a fixed order, twice for a pair that stands for two. */
    private double sum(ToDoubleBiFunction<IteratedPair, MatrixStack> step) {
        double[] values = new double[pairs.size()];
        context.workers().forEach(pairs.size(), (k, worker) -> {
            stacks.get(worker).reset();
            values[k] = pairs.get(k).orbitals().copies() * step.applyAsDouble(pairs.get(k), stacks.get(worker));
        });
        return Arrays.stream(values).sum();
    }
}
