package org.relmp2.mp2.pno;

import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.quaternion.Units;

/**
 * Which of the pairs that share one orbital j are coupled by F_ik. That element is a quaternion, and mixes the parts of
 * the other index. Each product of a part of F and a block of T is screened alone, so the cost of spin-orbit coupling
 * follows its size.
 */
final class FockCouplings {
    /** A typical excitation energy, in Eh, by which a coupling induces amplitudes. */
    private static final double TYPICAL_GAP = 2;

    /** A small real term joins pairs that hardly overlap. An imaginary one can join neighbours, and reach its bound. */
    private static final double IMAGINARY_WEIGHT = 10;

    /** A pair seen with j as its second orbital. If it is stored the other way round, its blocks are transposed. */
    record CoupledPair(IteratedPair pair, int other, boolean transposed) {
        /** Returns the index of the block with part q for the other orbital and part r for j, or −1. */
        int index(int q, int r) {
            int code = transposed ? QuaternionBlocks.code(r, q) : QuaternionBlocks.code(q, r);
            return pair.blocks().has(code) ? pair.blocks().indexOf(code) : -1;
        }

        int parts() {
            return pair.blocks().count() == 1 ? 1 : QuaternionBlocks.PARTS;
        }

        /** Adds its block qr to a sum that has j's index second. */
        void addBlock(Amplitudes in, int q, int r, Matrix sum) {
            add(1, transposed ? Op.ADJOINT : Op.PLAIN, in.block(pair, index(q, r)), sum);
        }

        /** Subtracts a term that has j's index second from its block qr. The pair jj gets it from both of its sides. */
        void subtract(Matrix term, int q, int r, Amplitudes out) {
            add(-1, transposed ? Op.ADJOINT : Op.PLAIN, term, out.block(pair, index(q, r)));
            if (pair.orbitals().copies() == 1) {
                add(-1, Op.ADJOINT, term, out.block(pair, index(r, q)));
            }
        }

        private static void add(double factor, Op op, Matrix term, Matrix sum) {
            if (op == Op.PLAIN) {
                sum.addScaled(factor, term);
                return;
            }
            for (int c = 0; c < sum.columns(); c++) {
                for (int r = 0; r < sum.rows(); r++) {
                    sum.add(r, c, factor * term.get(c, r));
                }
            }
        }
    }

    /** A block of a member, with part q for its other orbital. */
    record Block(int member, int q) {}

    private final List<CoupledPair> members;
    private final QMatrix fock;
    private final double threshold;
    private final int[][] sources;
    private double dropped;

    FockCouplings(int j, List<IteratedPair> pairs, QMatrix fock, double threshold) {
        this.fock = fock;
        this.threshold = threshold;
        members = pairs.stream()
                .filter(p -> p.orbitals().i() == j || p.orbitals().j() == j)
                .map(p -> p.orbitals().j() == j
                        ? new CoupledPair(p, p.orbitals().i(), false)
                        : new CoupledPair(p, p.orbitals().j(), true))
                .toList();
        sources = IntStream.range(0, members.size())
                .mapToObj(a -> IntStream.range(0, members.size())
                        .filter(b -> b != a && couples(members.get(a), members.get(b)))
                        .toArray())
                .toArray(int[][]::new);
    }

    List<CoupledPair> members() {
        return members;
    }

    /** Tells whether all members have the same PNOs. */
    @SuppressWarnings("ReferenceEquality") // Equal vectors are stored once.
    boolean sharesVirtuals() {
        return members.stream()
                .allMatch(m -> m.pair.vectors() == members.getFirst().pair.vectors());
    }

    /** Returns the members that one is coupled to, in rising order; not to be changed. */
    int[] sources(int member) {
        return sources[member];
    }

    /** Returns the sum of the sizes of the couplings that were left out. */
    double dropped() {
        return dropped;
    }

    /** Returns the blocks of all members that have part r for j. */
    List<Block> blocks(int r) {
        return IntStream.range(0, members.size() * QuaternionBlocks.PARTS)
                .mapToObj(k -> new Block(k / QuaternionBlocks.PARTS, k % QuaternionBlocks.PARTS))
                .filter(block -> members.get(block.member).index(block.q, r) >= 0)
                .toList();
    }

    /** Returns the element of F between two of those blocks; 0 if it is left out. */
    double element(Block target, int r, Block source) {
        int p = target.q ^ source.q;
        return target.member == source.member
                ? 0
                : element(members.get(target.member), target.q, r, members.get(source.member), p);
    }

    /** Returns the element of F between two of those blocks if it is left out, and else 0. */
    double droppedElement(Block target, int r, Block source) {
        return target.member == source.member || element(target, r, source) != 0
                ? 0
                : signed(members.get(target.member), target.q, members.get(source.member), target.q ^ source.q);
    }

    int fockParts() {
        return fock.partCount();
    }

    /** Returns part p of F, with its sign, between the target's block qr and its source; 0 if it is left out. */
    double element(CoupledPair target, int q, int r, CoupledPair source, int p) {
        return importance(target, q, r, source, p) >= threshold ? signed(target, q, source, p) : 0;
    }

    private double signed(CoupledPair target, int q, CoupledPair source, int p) {
        return Units.sign(p, q ^ p) * fock.part(p).get(target.other, source.other);
    }

    private boolean couples(CoupledPair target, CoupledPair source) {
        boolean any = false;
        for (int r = 0; r < target.parts(); r++) {
            for (int q = 0; q < target.parts(); q++) {
                for (int p = 0; p < fock.partCount(); p++) {
                    double importance = importance(target, q, r, source, p);
                    any |= importance >= threshold;
                    dropped += importance > 0 && importance < threshold ? importance : 0;
                }
            }
        }
        return any;
    }

    /** Estimates the energy of a term, to first and to second order; −1 if a block is missing. Both ends get the same. */
    private double importance(CoupledPair target, int q, int r, CoupledPair source, int p) {
        int here = target.index(q, r);
        int there = source.index(q ^ p, r);
        if (here < 0 || there < 0) {
            return -1;
        }
        double element =
                Math.abs(fock.part(p).get(Math.max(target.other, source.other), Math.min(target.other, source.other)));
        double first = target.pair.norms()[here];
        double second = source.pair.norms()[there];
        double bound = element
                * (Math.max(weight(target, q, r) * second, first * weight(source, q ^ p, r))
                        + element * Math.pow(Math.max(first, second), 2) / TYPICAL_GAP);
        return (q | r | p) == 0 ? bound : IMAGINARY_WEIGHT * bound;
    }

    /** Returns the size of T̃ / 2 in a block. One of two like imaginary parts is exchanged with the large real block. */
    private static double weight(CoupledPair member, int q, int r) {
        double own = member.pair.norms()[member.index(q, r)];
        return q == r && q > 0 ? own + member.pair.exchangeShare() * member.pair.norms()[0] / 2 : own;
    }
}
