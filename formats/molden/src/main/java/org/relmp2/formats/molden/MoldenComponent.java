package org.relmp2.formats.molden;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmp2.api.chem.Shell;
import org.relmp2.gaussian.Harmonics;

/**
 * One function of a shell, in the order and normalisation of the Molden format.
 *
 * @param index its place among the components of a {@link Shell}
 * @param norm the norm of that component; the format takes it to be 1
 */
public record MoldenComponent(int index, double norm) {
    /** The letters of the angular momenta. */
    public static final String LETTERS = "spdfgh";

    private static final List<String> MONOMIALS = List.of(
            "xx yy zz xy xz yz",
            "xxx yyy zzz xyy xxy xxz xzz yzz yyz xyz",
            "xxxx yyyy zzzz xxxy xxxz yyyx yyyz zzzx zzzy xxyy xxzz yyzz xxyz yyxz zzxy");

    /** Tells whether the format has an order for such a shell: Cartesian ones end with g. */
    public static boolean covers(int l, boolean cartesian) {
        return l < (cartesian ? MONOMIALS.size() + 2 : LETTERS.length());
    }

    /** Returns the functions of one contraction: p as x, y, z, and other spherical shells as m = 0, 1, −1, 2, −2 … */
    public static List<MoldenComponent> of(Shell shell) {
        int l = shell.l();
        if (shell.cartesian()) {
            return Stream.of(MONOMIALS.get(l - 2).split(" ", -1))
                    .map(MoldenComponent::ofMonomial)
                    .toList();
        }
        IntStream order = l == 1
                ? IntStream.of(1, -1, 0)
                : IntStream.rangeClosed(0, 2 * l).map(k -> k % 2 == 0 ? -k / 2 : (k + 1) / 2);
        return order.mapToObj(m -> new MoldenComponent(l + m, 1)).toList();
    }

    /** Returns (2n − 1)!!, which the squared norm of xⁿ times a Gaussian holds as a factor. */
    public static double oddFactorial(int n) {
        return n <= 1 ? 1 : (2 * n - 1) * oddFactorial(n - 1);
    }

    private static MoldenComponent ofMonomial(String monomial) {
        IntUnaryOperator power =
                axis -> (int) monomial.chars().filter(c -> c == axis).count();
        double square = "xyz"
                .chars()
                .map(power)
                .mapToDouble(MoldenComponent::oddFactorial)
                .reduce(1, (a, b) -> a * b);
        return new MoldenComponent(
                Harmonics.index(power.applyAsInt('y'), power.applyAsInt('z')),
                Math.sqrt(square / oddFactorial(monomial.length())));
    }
}
