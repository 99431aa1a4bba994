package org.relmp2.mp2.pno;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.mp2.pno.CouplingGraph.Member;

/** The coupling of pairs that have the same virtuals. S is then 1, and the term is one product of the blocks with F. */
record SharedSpaceCoupling(CouplingGraph graph, Algebra algebra) implements PairCoupling {
    /** A block of a member, with part q for its other orbital. */
    private record Block(int member, int q) {}

    @Override
    public void subtract(Operand in, Amplitudes out, MatrixStack shared, PerWorker<MatrixStack> stacks) {
        for (int r = 0; r < PartBlocks.PARTS; r++) {
            subtract(r, in.exact(), out, shared);
        }
    }

    /** Subtracts the blocks with part r for j. */
    private void subtract(int r, Amplitudes in, Amplitudes out, MatrixStack stack) {
        List<Block> blocks = blocks(r);
        if (blocks.isEmpty()) {
            return;
        }
        stack.reset();
        int size = member(blocks.getFirst()).pair().size();
        Matrix sources = stack.zeros(size * size, blocks.size());
        algebra.workers().forEach(blocks.size(), (k, _) -> {
            Block block = blocks.get(k);
            member(block).addBlock(in, block.q, r, sources.columnRange(k, 1).reshape(size, size));
        });
        Matrix fock = stack.matrix(blocks.size(), blocks.size());
        for (int target = 0; target < blocks.size(); target++) {
            for (int source = 0; source < blocks.size(); source++) {
                fock.set(source, target, element(blocks.get(target), r, blocks.get(source)));
            }
        }
        Matrix terms = stack.product(sources, fock);
        algebra.workers().forEach(blocks.size(), (k, _) -> {
            Block block = blocks.get(k);
            member(block).subtract(terms.columnRange(k, 1).reshape(size, size), block.q, r, out);
        });
    }

    private List<Block> blocks(int r) {
        return IntStream.range(0, graph.members().size() * PartBlocks.PARTS)
                .mapToObj(k -> new Block(k / PartBlocks.PARTS, k % PartBlocks.PARTS))
                .filter(block -> member(block).index(block.q, r) >= 0)
                .toList();
    }

    private double element(Block target, int r, Block source) {
        int p = target.q ^ source.q;
        return p < graph.fockParts() && Arrays.binarySearch(graph.sources(target.member), source.member) >= 0
                ? graph.element(member(target), target.q, r, member(source), p)
                : 0;
    }

    private Member member(Block block) {
        return graph.members().get(block.member);
    }
}
