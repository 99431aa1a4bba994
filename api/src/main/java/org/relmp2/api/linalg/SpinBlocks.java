package org.relmp2.api.linalg;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One matrix for each set of orbitals that the SCF fills on its own: two for the spins α and β, and else one. Together
 * they are one vector, with the real inner product.
 *
 * @since 1.3
 */
public record SpinBlocks(List<QMatrix> blocks) {
    /** Copies the list. */
    public SpinBlocks {
        blocks = List.copyOf(blocks);
    }

    /** Wraps the blocks. */
    public static SpinBlocks of(QMatrix... blocks) {
        return new SpinBlocks(List.of(blocks));
    }

    /** Returns the blocks that a function gives. */
    public static SpinBlocks build(int count, IntFunction<QMatrix> block) {
        return new SpinBlocks(IntStream.range(0, count).mapToObj(block).toList());
    }

    /** Returns the number of blocks. */
    public int count() {
        return blocks.size();
    }

    /** Returns one block. */
    public QMatrix get(int index) {
        return blocks.get(index);
    }

    /** Returns the parts of a block: 1, 2 or 4. */
    public int partCount() {
        return get(0).partCount();
    }

    /** Returns the columns of all blocks: for occupied orbitals, their number. */
    public int columns() {
        return blocks.stream().mapToInt(QMatrix::columns).sum();
    }

    /** Returns the real numbers in all blocks. */
    public long elements() {
        return blocks.stream()
                .mapToLong(m -> (long) m.partCount() * m.rows() * m.columns())
                .sum();
    }

    /** Applies one operation to each block. */
    public SpinBlocks map(UnaryOperator<QMatrix> operation) {
        return build(count(), s -> operation.apply(get(s)));
    }

    /** Applies one operation to each block and its counterpart. */
    public SpinBlocks zip(SpinBlocks other, BinaryOperator<QMatrix> operation) {
        return build(count(), s -> operation.apply(get(s), other.get(s)));
    }

    /** Returns this + factor · other, with the parts of this. */
    public SpinBlocks plus(double factor, SpinBlocks other) {
        SpinBlocks sum = map(QMatrix::copy);
        sum.addScaled(factor, other);
        return sum;
    }

    /** Returns this + other, with the parts of the one that has more. */
    public SpinBlocks sum(SpinBlocks other) {
        return partCount() < other.partCount() ? other.plus(1, this) : plus(1, other);
    }

    /** Returns a multiple. */
    public SpinBlocks times(double factor) {
        SpinBlocks product = map(QMatrix::copy);
        product.scale(factor);
        return product;
    }

    /** Multiplies by a factor in place. */
    public void scale(double factor) {
        blocks.forEach(block -> block.parts().forEach(part -> part.scale(factor)));
    }

    /** Adds in place as many parts as this has. */
    public void addScaled(double factor, SpinBlocks other) {
        for (int s = 0; s < count(); s++) {
            get(s).addScaled(factor, other.get(s).withParts(Math.min(partCount(), other.partCount())));
        }
    }

    /** Returns Σ Re tr(Aᴴ B) over the blocks. */
    public double dot(SpinBlocks other) {
        return IntStream.range(0, count())
                .mapToDouble(s -> get(s).dot(other.get(s)))
                .sum();
    }

    /** Returns the Frobenius norm over all blocks. */
    public double norm() {
        return Math.sqrt(dot(this));
    }

    /** Returns the blocks side by side. */
    public QMatrix joined() {
        if (count() == 1) {
            return get(0);
        }
        QMatrix joined = QMatrix.zeros(partCount(), get(0).rows(), columns());
        split(joined).addScaled(1, this);
        return joined;
    }

    /** Cuts a matrix into views that are as wide as these blocks. */
    public SpinBlocks split(QMatrix joined) {
        Blocking widths =
                Blocking.ofSizes(blocks.stream().mapToInt(QMatrix::columns).toArray());
        return build(count(), s -> joined.columnRange(widths.start(s), widths.size(s)));
    }
}
