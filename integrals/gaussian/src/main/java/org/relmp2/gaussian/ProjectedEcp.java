package org.relmp2.gaussian;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Ecp;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;

/**
 * The projected parts of one ECP. With T = ⟨Y_lm|χ_μ⟩(r) on a radial grid, a row for each (r, lm) and a column for each
 * function within reach, each part of the matrix is the one product Tᵀ (U K T).
 */
final class ProjectedEcp {
    private static final int MOST_PANELS = 12;

    /** A shell within reach, and its first column of T. */
    private record Neighbour(PlacedShell placed, int column) {}

    private final Position centre;
    private final List<EcpChannel> channels;
    private final Context context;
    private final List<Ecp.Term> terms;
    private final int projectorL;
    private final int harmonics;
    private final List<Neighbour> neighbours = new ArrayList<>();
    private final int[] functions;

    ProjectedEcp(Position centre, List<EcpChannel> channels, List<PlacedShell> shells, Context context) {
        this.centre = centre;
        this.channels = channels;
        this.context = context;
        terms = channels.stream().flatMap(c -> c.terms().stream()).distinct().toList();
        projectorL = channels.stream().mapToInt(EcpChannel::l).max().orElseThrow();
        harmonics = (projectorL + 1) * (projectorL + 1);
        double leastZeta = terms.stream().mapToDouble(Ecp.Term::exponent).min().orElseThrow();
        int columns = 0;
        for (PlacedShell shell : shells) {
            if (reaches(shell, leastZeta)) {
                neighbours.add(new Neighbour(shell, columns));
                columns += shell.shell().size();
            }
        }
        functions = neighbours.stream()
                .map(Neighbour::placed)
                .flatMapToInt(s -> IntStream.range(
                        s.firstFunction(0), s.firstFunction(s.shell().contractions())))
                .toArray();
    }

    /** Adds this ECP to a matrix over the whole basis. */
    void addTo(QMatrix matrix) {
        RadialGrid grid = RadialGrid.of(terms, peaks());
        int batch = Math.min(grid.size(), pointsThatFit());
        try (var workspace = new Workspace()) {
            Matrix projections = workspace.matrix(batch * harmonics, functions.length);
            Matrix weighted = workspace.matrix(batch * harmonics, functions.length);
            Matrix block = workspace.matrix(functions.length, functions.length);
            for (int first = 0; first < grid.size(); first += batch) {
                RadialGrid points = grid.slice(first, Math.min(first + batch, grid.size()));
                Matrix t = projections.reshape(points.size() * harmonics, functions.length);
                Matrix ukt = weighted.reshape(t.rows(), t.columns());
                project(points, t);
                for (int part = 0; part < matrix.partCount(); part++) {
                    applyChannels(part, points, t, ukt);
                    context.algebra().multiply(1, Op.ADJOINT, t, Op.PLAIN, ukt, 0, block);
                    scatter(block, part == 0 ? 1 : -1, matrix.part(part));
                }
            }
        }
    }

    /** By Schwarz's inequality each function of an integral may claim half of the ECP's decay. */
    private boolean reaches(PlacedShell shell, double leastZeta) {
        double distance = centre.distance(shell.centre());
        return distance * distance / (1 / shell.leastExponent() + 2 / leastZeta)
                < RadialGrid.DECAY_LIMIT + 2 * shell.l();
    }

    private List<RadialGrid.Peak> peaks() {
        List<RadialGrid.Peak> peaks = new ArrayList<>();
        for (Neighbour neighbour : neighbours) {
            Shell shell = neighbour.placed().shell();
            for (int p = 0; p < shell.primitives(); p++) {
                peaks.add(new RadialGrid.Peak(centre.distance(neighbour.placed().centre()), shell.exponent(p)));
            }
        }
        return peaks;
    }

    private int pointsThatFit() {
        long panelBytes = 2L * RadialGrid.PANEL * harmonics * Math.max(1, functions.length) * Double.BYTES;
        return RadialGrid.PANEL * Math.clamp(context.availableMemory() / 2 / panelBytes, 1, MOST_PANELS);
    }

    /** Fills T, atom by atom. */
    private void project(RadialGrid grid, Matrix t) {
        List<List<Neighbour>> atoms = List.copyOf(neighbours.stream()
                .collect(Collectors.groupingBy(n -> n.placed().centre(), LinkedHashMap::new, Collectors.toList()))
                .values());
        context.workers().forEach(atoms.size(), (atom, _) -> projectAtom(atoms.get(atom), grid, t));
    }

    /** Sets the columns of each contraction to the product H Ω of its radial and angular factors. */
    private void projectAtom(List<Neighbour> shells, RadialGrid grid, Matrix t) {
        Position atom = shells.getFirst().placed().centre();
        AngularFactors angular = new AngularFactors(centre, atom, projectorL);
        int topL = shells.stream().mapToInt(n -> n.placed().l()).max().orElseThrow();
        try (Arena arena = Arena.ofConfined()) {
            int most = RadialFactors.count(topL, projectorL);
            MemorySegment radialMemory = arena.allocate(ValueLayout.JAVA_DOUBLE, (long) most * grid.size());
            MemorySegment angularMemory =
                    arena.allocate(ValueLayout.JAVA_DOUBLE, (long) most * harmonics * Harmonics.cartesians(topL));
            for (Neighbour neighbour : shells) {
                Shell shell = neighbour.placed().shell();
                int width = shell.components();
                Matrix h = Matrix.over(radialMemory, grid.size(), RadialFactors.count(shell.l(), projectorL));
                Matrix omega = Matrix.over(angularMemory, h.columns(), harmonics * width);
                angular.write(shell, omega);
                RadialFactors radial = new RadialFactors(neighbour.placed(), centre.distance(atom), projectorL, grid);
                for (int c = 0; c < shell.contractions(); c++) {
                    radial.write(c, h);
                    Matrix columns = t.columnRange(neighbour.column() + c * width, width);
                    context.algebra()
                            .multiply(
                                    1, Op.PLAIN, h, Op.PLAIN, omega, 0, columns.reshape(grid.size(), omega.columns()));
                }
            }
        }
    }

    /** Sets U K T for the channels of one part. */
    private void applyChannels(int part, RadialGrid grid, Matrix t, Matrix out) {
        List<EcpChannel> active =
                channels.stream().filter(c -> c.part() == part).toList();
        List<double[]> weights = active.stream().map(c -> c.weightsOn(grid)).toList();
        double[][][] buffers = new double[context.workers().threads()][2][t.rows()];
        context.workers().forEach(t.columns(), (column, worker) -> {
            double[] projections = buffers[worker][0];
            double[] sum = buffers[worker][1];
            t.read(0, column, projections, 0, projections.length);
            Arrays.fill(sum, 0);
            for (int k = 0; k < active.size(); k++) {
                active.get(k).apply(weights.get(k), projections, sum);
            }
            out.write(0, column, sum, 0, sum.length);
        });
    }

    /** Adds a block to the whole matrix, keeping that exactly symmetric (1) or antisymmetric (−1). */
    private void scatter(Matrix block, int symmetry, Matrix whole) {
        context.workers().forEach(functions.length, (c, _) -> {
            for (int r = 0; r < functions.length; r++) {
                whole.add(functions[r], functions[c], 0.5 * (block.get(r, c) + symmetry * block.get(c, r)));
            }
        });
    }
}
